using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Audit;

/// <summary>One output cell as the audit follows it, with the nodes that it drives.</summary>
internal sealed class AuditedOutput
{
    private readonly AuditedTap _tap;
    private readonly BoundaryCell _cell;

    private AuditedOutput(AuditedTap tap, BoundaryCell cell, BoardWiring wiring, SafetyPlan? safety)
    {
        _tap = tap;
        _cell = cell;
        var pair = Device.Bsdl.DifferentialPairs.FirstOrDefault(pair => pair.Positive == cell.Port);
        Pin = wiring.PinOf(Device, cell.Port);
        Node = wiring.NodeOf(Device, cell.Port);
        Negative = wiring.NodeOf(Device, pair?.Negative);
        LevelMatters = safety is not null && Nodes.Any(safety.Steers);
    }

    public ScanDevice Device => _tap.Device;

    public string? Port => _cell.Port;

    public Pin? Pin { get; }

    public Node? Node { get; }

    /// <summary>The node of its other half, where it drives a differential pair.</summary>
    public Node? Negative { get; }

    public IEnumerable<Node> Nodes => new[] { Node, Negative }.OfType<Node>();

    public bool CanBeDisabled => _cell.Control is not null;

    /// <summary>
    /// Whether the other parts' models depend on the level that it drives, and not only on whether it drives.
    /// </summary>
    public bool LevelMatters { get; }

    /// <summary>What it drives now: 0, 1 or Z.</summary>
    public char Drives => _tap.Drives(_cell);

    public static IEnumerable<AuditedOutput> AllOf(AuditedTap tap, BoardWiring wiring, SafetyPlan? safety) =>
        tap
            .Device.Bsdl.Cells.Where(cell =>
                cell.Function is CellFunction.Output2 or CellFunction.Output3 or CellFunction.Bidir
            )
            .Select(cell => new AuditedOutput(tap, cell, wiring, safety));
}
