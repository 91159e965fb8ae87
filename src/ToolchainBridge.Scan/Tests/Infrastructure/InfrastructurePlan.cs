namespace ToolchainBridge.Scan.Tests.Infrastructure;

/// <summary>The test of the chain itself, which drives nothing.</summary>
internal sealed class InfrastructurePlan : ITestKind
{
    public IEnumerable<PlannedTest> Plan(ChainContext chain, CancellationToken cancellation) =>
        [
            new PlannedTest(
                new ScanTest(ScanTest.InfrastructureName, InfrastructureTest.Steps(chain.Layout)),
                Safety: null
            ),
        ];
}
