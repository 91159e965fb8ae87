using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Interconnects;

/// <summary>
/// The interconnect test. Constructing one only chooses the drivers, which is cheap enough to try other settings with.
/// </summary>
internal sealed class InterconnectPlan : ITestKind
{
    private readonly ChainContext _chain;

    /// <param name="alsoQuiet">Parts to treat as if the settings marked them quiet.</param>
    public InterconnectPlan(ChainContext chain, IReadOnlyCollection<string>? alsoQuiet = null)
    {
        _chain = chain;
        Safety = chain.Circuit.Judge(chain.Tested, alsoQuiet);
        Observations = new Observations(Layout, chain.Pulls, Safety);
        Choice = new DriverChoice(Layout, Safety, Observations, chain.Settings);
    }

    public ChainLayout Layout => _chain.Layout;

    public SafetyPlan Safety { get; }

    public Observations Observations { get; }

    public DriverChoice Choice { get; }

    /// <summary>The length of the code, once the test has been planned.</summary>
    public int CodePatterns { get; private set; }

    public InterconnectPlan WithQuiet(IReadOnlyCollection<string> parts) => new(_chain, parts);

    public IEnumerable<PlannedTest> Plan(ChainContext chain, CancellationToken cancellation)
    {
        var sequence = new InterconnectSequence(Layout, Choice, Observations, chain.Settings, cancellation);
        CodePatterns = sequence.CodePatterns;
        var steps = new InterconnectScans(Layout, Observations, sequence.Updates).Steps(chain.TckHertz);
        return [new PlannedTest(new ScanTest(ScanTest.InterconnectName, steps), Safety)];
    }

    /// <summary>The nodes that the test toggles or holds.</summary>
    public IEnumerable<Node> DrivenNodes() =>
        Choice
            .Groups.SelectMany(group => group.Drivers)
            .Select(driver => driver.Pin.Node)
            .Where(node => Safety[node].MayDrive);

    /// <summary>The outputs on driven nets that stay off only because the user marked their parts quiet.</summary>
    public IEnumerable<Pin> TrustedPins() =>
        DrivenNodes().SelectMany(Safety.TrustedPins).OrderBy(pin => pin.Part, StringComparer.Ordinal);
}
