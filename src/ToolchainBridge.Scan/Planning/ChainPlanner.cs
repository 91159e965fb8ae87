using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Audit;
using ToolchainBridge.Scan.Coverage;
using ToolchainBridge.Scan.Patterns;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Tests;
using ToolchainBridge.Scan.Tests.Infrastructure;
using ToolchainBridge.Scan.Tests.Interconnects;
using ToolchainBridge.Scan.Tests.Parts;

namespace ToolchainBridge.Scan.Planning;

/// <summary>Plans every kind of test for one chain, and puts each result through the audit.</summary>
internal sealed class ChainPlanner(ChainContext chain, List<Finding> findings)
{
    private readonly InterconnectPlan _interconnect = new(chain);

    private ChainLayout Layout => chain.Layout;

    /// <summary>The tests, or null with a finding when the chain has none that is safe.</summary>
    public PlannedChain? Plan(IReadOnlyList<string> fixtureNotes, CancellationToken cancellation)
    {
        if (FixedOutputs.FindContention(Layout, chain.Wiring, _interconnect.Safety) is { } contention)
        {
            const string Remedy = "If that part is not fitted, mark it \"unfitted\" under scan.parts.";
            findings.Add(Withheld(Layout.Devices, Severity.Warning, "scan.fixed-output", contention, Remedy));
            return null;
        }

        chain.Limits = _interconnect.Choice.Limits;
        var partTests = new PartTestPlans();

        // In playing order. The results rely on the first two places, so a new kind goes after them.
        ITestKind[] kinds = [new InfrastructurePlan(), _interconnect, partTests];
        var tests = new List<(PlannedTest Planned, TestAudit Audit)>();
        foreach (var planned in kinds.SelectMany(kind => kind.Plan(chain, cancellation)))
        {
            var audit = new TestAudit(Layout.Devices, chain.Wiring, chain.Limits, planned.Safety, planned.Watch);
            if (audit.Check(planned.Test.Steps) is { } violation)
            {
                findings.Add(AuditFailure(Layout.Devices, planned.Test, violation));
                return null;
            }

            var steps = planned.Test.Steps.Zip(audit.Switching, (step, switching) =>
                step with
                {
                    Switching = switching,
                }
            );
            tests.Add((planned with { Test = planned.Test with { Steps = [.. steps] } }, audit));
        }

        findings.AddRange(ChainFindings.For(_interconnect));
        var result = Describe([.. tests.Select(entry => entry.Planned.Test)], tests[1].Audit, fixtureNotes);
        var proved = ProvedJoints(result, tests.Select(entry => entry.Planned));
        return new PlannedChain(result, _interconnect, proved, partTests.Untested);
    }

    /// <summary>
    /// A test that fails the audit is an error: the user must not take the missing file for a board with nothing to
    /// test.
    /// </summary>
    public static Finding AuditFailure(IReadOnlyList<ScanDevice> devices, ScanTest test, string violation) =>
        Withheld(
            devices,
            Severity.Error,
            "scan.audit-failed",
            $"the audit of its {test.Name} test found that {violation}",
            "This is a fault in ToolchainBridge: please report it. Until it is fixed, "
                + (
                    test.Parts.Count > 0
                        ? $"name {test.Name} under scan.skipTests."
                        : "mark that net \"leave\" under scan.nets."
                )
        );

    private static Finding Withheld(
        IReadOnlyList<ScanDevice> devices,
        Severity severity,
        string code,
        string cause,
        string remedy
    ) =>
        new(severity, code, $"No scan test for {Prose.List(devices.Select(device => device.Part))}: {cause}.")
        {
            Part = devices[0].Part,
            Remedy = remedy,
        };

    private List<(Pin Pin, string Test)> ProvedJoints(ChainTest result, IEnumerable<PlannedTest> tests)
    {
        var proved = new List<(Pin, string)>();
        foreach (var (node, tested) in Layout.Nodes.Zip(result.Nodes))
        {
            Add(new OpenSimulation(node, tested, result.Interconnect).Proved(), ScanTest.InterconnectName);
        }

        foreach (var planned in tests)
        {
            Add(planned.Proved, planned.Test.Name);
        }

        return proved;

        void Add(IEnumerable<Pin> pins, string test) =>
            proved.AddRange(pins.Select(pin => (pin, $"{result.Name}.{test}")));
    }

    private ChainTest Describe(List<ScanTest> tests, TestAudit interconnect, IReadOnlyList<string> fixtureNotes)
    {
        var coded = _interconnect.Choice.Coded.Count;
        var limit = _interconnect.Choice.Limits.Chain;
        var coverage = chain.Settings.Coverage;
        return new ChainTest
        {
            Devices = Layout.Devices,
            FixtureNotes =
            [
                .. fixtureNotes,
                .. ChainNotes.KeepQuiet(_interconnect.TrustedPins()),
                .. ChainNotes.LeaveUnplugged(DrivenNodes(tests), chain.Circuit),
            ],
            TckHertz = chain.TckHertz,
            Infrastructure = tests[0].Steps,
            Interconnect = tests[1].Steps,
            FurtherTests = tests[2..],
            Nodes = [.. Layout.Nodes.Select(node => Describe(node, interconnect))],
            SwitchingLimit = limit,
            CodedNodes = coded,
            CodePatterns = _interconnect.CodePatterns,
            ConventionalPatterns = coded == 0 ? 0 : CodeGenerator.ConventionalLength(coded, limit, coverage),
            LowerBound = coded == 0 ? 0 : CodeGenerator.LowerBound(coded, limit, coverage),
            Duration = TimeSpan.FromSeconds(chain.SecondsOf(tests.SelectMany(test => test.Steps))),
        };
    }

    /// <summary>Those of the interconnect test, and the lines of the part tests.</summary>
    private IEnumerable<Node> DrivenNodes(List<ScanTest> tests)
    {
        var partLines = tests
            .SelectMany(test => test.Suspects)
            .SelectMany(suspect => suspect.Nets)
            .Select(chain.Wiring.NodeOf);
        return _interconnect.DrivenNodes().Concat(partLines.OfType<Node>());
    }

    private ScanNode Describe(Node node, TestAudit audit)
    {
        var pins = Layout
            .PinsOn[node]
            .Select(pin => new ScanPin(
                pin.Pin.Part,
                pin.Pin.Number,
                pin.Pin.Net,
                pin.ReadBit,
                audit.Drives(pin.Device, pin.Port)
            ));
        return new ScanNode(node.Nets, [.. pins], _interconnect.Observations.RestLevel(node))
        {
            SilencedBy = [.. _interconnect.Safety.Silencers(node).Select(held => held.Nets[0])],
        };
    }
}
