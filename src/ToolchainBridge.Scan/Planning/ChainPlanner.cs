using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Checking;
using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Patterns;
using ToolchainBridge.Scan.Safety;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Planning;

/// <summary>Plans the tests of one chain. Making one only chooses the drivers, which is cheap enough to try other settings with.</summary>
internal sealed class ChainPlanner
{
    /// <summary>The TAP's walk from Run-Test/Idle to a shift state and back.</summary>
    private const int ClocksPerScan = 6;

    private readonly Wiring _wiring;
    private readonly ScanSettings _settings;

    public ChainPlanner(ChainLayout layout, Wiring wiring, Hazards hazards, ScanSettings settings)
    {
        (Layout, _wiring, _settings) = (layout, wiring, settings);
        Rules = new DriveRules(wiring, hazards, settings, layout.AsTested());
        Observations = new Observations(layout, wiring, Rules);
        Choice = new DriverChoice(layout, Rules, Observations, settings);
    }

    public ChainLayout Layout { get; }

    public DriveRules Rules { get; }

    public Observations Observations { get; }

    public DriverChoice Choice { get; }

    /// <summary>The tests, or null with a finding when the chain has none that is safe.</summary>
    public ChainTest? Plan(IReadOnlyList<string> fixtureNotes, List<Finding> findings, CancellationToken cancellation)
    {
        if (FixedOutputs.Fatal(Layout, _wiring, Rules) is { } fatal)
        {
            findings.Add(Withheld("scan.fixed-output", fatal, "If that part is not fitted, say so under scan.parts."));
            return null;
        }

        var hertz = Layout.Devices.Select(device => device.Bsdl.MaxTckHertz ?? double.MaxValue).Append(_settings.TckHertz).Min();
        var sequence = new InterconnectSequence(Layout, Choice, Observations, _settings, cancellation);
        var infrastructure = InfrastructureTest.Steps(Layout);
        var steps = new InterconnectTest(Layout, Observations, hertz).Steps(sequence.Updates);

        var audit = new TestAudit(Layout.Devices, _wiring, Choice.Limits, node => Rules[node].IsHarmless);
        if ((audit.Check(infrastructure, mayDrive: false) ?? audit.Check(steps, mayDrive: true)) is { } violation)
        {
            findings.Add(
                Withheld(
                    "scan.audit-failed",
                    $"its own check found that {violation}",
                    "This is a fault in ToolchainBridge: please report it."
                )
            );
            return null;
        }

        findings.AddRange(ChainFindings.For(this, _wiring));
        var trusted = TrustedPins().Select(pin => pin.Part).Distinct().ToList();
        var (coded, limit) = (Choice.Coded.Count, Choice.Limits.Chain);
        return new ChainTest
        {
            Devices = Layout.Devices,
            FixtureNotes =
                trusted.Count == 0
                    ? fixtureNotes
                    : [.. fixtureNotes, $"Keep {string.Join(", ", trusted)} from driving, as by reset: the test drives their outputs."],
            TckHertz = hertz,
            Infrastructure = infrastructure,
            Interconnect = [.. steps.Zip(audit.Switching, (step, switching) => step with { Switching = switching })],
            Nodes =
            [
                .. Layout.Nodes.Select(node => new ScanNode(
                    node.Nets,
                    [.. Layout.PinsOn[node].Select(pin => Describe(pin, audit))],
                    Observations.RestLevel(node)
                )),
            ],
            SwitchingLimit = limit,
            CodedNodes = coded,
            CodePatterns = sequence.CodePatterns,
            ConventionalPatterns = coded == 0 ? 0 : CodeGenerator.ConventionalLength(coded, limit, _settings.Coverage),
            LowerBound = coded == 0 ? 0 : CodeGenerator.LowerBound(coded, limit, _settings.Coverage),
            Duration = TimeSpan.FromSeconds(
                infrastructure.Concat(steps).Sum(step => (double)step.Tdi.Length + step.IdleClocks + ClocksPerScan) / hertz
            ),
        };
    }

    /// <summary>The pins of other parts that the test drives against on the user's word alone.</summary>
    public IEnumerable<Pin> TrustedPins() =>
        Choice
            .Banks.SelectMany(bank => bank.Drivers)
            .Where(driver => Rules[driver.Pin.Node].MayDrive)
            .SelectMany(driver =>
                driver.Pin.Node.Pins.Where(pin => !driver.Pin.Node.Joints.Exists(joint => joint.IsOneWay && joint.To.Part == pin.Part))
            )
            .Where(pin => Rules.Others.CanDrive(pin) && _wiring.KindOf(pin) == PartKind.Chip && !Rules.Controls.IsHeldOff(pin.Part))
            .OrderBy(pin => pin.Part, StringComparer.Ordinal);

    private static ScanPin Describe(ChainPin pin, TestAudit audit) =>
        new(pin.Pin.Part, pin.Pin.Number, pin.Pin.Net, pin.ReadBit, audit.Drives(pin.Device, pin.Port));

    private Finding Withheld(string code, string cause, string remedy) =>
        new(Severity.Warning, code, $"No scan test for {Phrases.List(Layout.Devices.Select(device => device.Part))}: {cause}.")
        {
            Part = Layout.Devices[0].Part,
            Remedy = remedy,
        };
}
