using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests;

/// <summary>What every test of one chain is planned from.</summary>
internal sealed class ChainContext
{
    /// <summary>The TAP's walk from Run-Test/Idle to a shift state and back.</summary>
    private const int ClocksPerScan = 6;

    public ChainContext(BoardCircuit circuit, ChainLayout layout, ScanSettings settings)
    {
        Circuit = circuit;
        Layout = layout;
        Settings = settings;
        Tested = layout.AsTested();
        Pulls = new PullReadings(layout, circuit.Wiring);
        Rest = circuit.AtRest(Tested);
        TckHertz = layout
            .Devices.Select(device => device.Bsdl.MaxTckHertz ?? double.MaxValue)
            .Append(settings.TckHertz)
            .Min();
    }

    public BoardCircuit Circuit { get; }

    public BoardWiring Wiring => Circuit.Wiring;

    public ChainLayout Layout { get; }

    public ScanSettings Settings { get; }

    public TestedParts Tested { get; }

    public PullReadings Pulls { get; }

    public RestingBoard Rest { get; }

    /// <summary>The user's clock rate, or that of the slowest device.</summary>
    public double TckHertz { get; }

    /// <summary>
    /// The limits of every test. A limit given as a percentage depends on how many nets the interconnect test drives,
    /// so the chain planner sets this.
    /// </summary>
    public SwitchingLimits Limits { get; set; } = null!;

    public double SecondsOf(IEnumerable<ScanStep> steps) =>
        steps.Sum(step => (double)step.Tdi.Length + step.IdleClocks + ClocksPerScan) / TckHertz;

    /// <summary>The longest that it can take to switch this many outputs.</summary>
    public double SecondsToSwitch(int outputs)
    {
        var limit = Layout.Devices.Min(device => Limits.Of(device.Part));
        return Math.Max(1, (outputs + limit - 1) / limit) * (Layout.Safe.Count + ClocksPerScan) / TckHertz;
    }

    /// <summary>
    /// The slowest TCK, rounded up to a kilohertz, at which scans that now take <paramref name="seconds"/> fit in
    /// <paramref name="allowed"/>.
    /// </summary>
    public double LeastTckHertz(double seconds, double allowed) =>
        1000 * Math.Ceiling(TckHertz * seconds / allowed / 1000);
}
