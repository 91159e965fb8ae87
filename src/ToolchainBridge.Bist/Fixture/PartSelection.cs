using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>What one set of parts could test, before any pin is given to a clock or a control.</summary>
internal sealed class PartSelection
{
    private readonly BistBoard _board;
    private readonly BistSettings _settings;
    private readonly Dictionary<Node, Interconnect> _interconnects;
    private readonly HashSet<Node> _tested;

    public PartSelection(BistBoard board, BistLoopback plug, TargetSet targets, BistSettings settings)
    {
        (_board, _settings) = (board, settings);
        (Circuit, Plug, Targets, Resets) = (board.Circuit, plug, targets, new ProcessorResets(board.Circuit, targets));
        List<string> parts = [.. targets.All.Select(target => target.Part)];
        var judged = board.Judge(new OwnLogic(parts) { Reaches = targets.Reaches, Holds = Resets.Holds });
        Safety = judged.Safety;
        var clocks = Safety.FindClocks();
        Input = board.Basis with
        {
            Parts = parts,
            Interconnects = [.. judged.Nodes.Select(node => node with { Barred = node.Barred ?? AsClock(clocks.Reason(NodeOf(node))) })],
            NetsBeyondPlug = plug.NetsBeyond,
        };
        Nodes = new NodeSorter(Input, settings);
        _interconnects = Input.Interconnects.ToDictionary(NodeOf);
        _tested = [.. Nodes.Paths.Select(path => NodeOf(path.Node))];
    }

    public BoardCircuit Circuit { get; }

    public BistLoopback Plug { get; }

    public TargetSet Targets { get; }

    public ProcessorResets Resets { get; }

    public SafetyPlan Safety { get; }

    public BistInput Input { get; }

    public NodeSorter Nodes { get; }

    public PartSelection Without(IEnumerable<string> parts) => new(_board, Plug, Targets.Without(parts), _settings);

    /// <summary>A part that tests nothing is needed only where the safety of the other nets rests on its pins being off.</summary>
    public PartSelection WithoutIdleParts()
    {
        var busy = Nodes.Paths.SelectMany(path => path.Node.Pins).Concat(Nodes.Holders).Select(pin => pin.Part);
        return
            Input.Parts.Except(busy).ToList() is [_, ..] idle && Without(idle) is var fewer && fewer.Nodes.Paths.Count >= Nodes.Paths.Count
            ? fewer
            : this;
    }

    /// <summary>
    /// The parts that the TAPs of one chain control, where they alone test at least half as many nets. An SVF can run that test, and
    /// any other needs wires from the fixture.
    /// </summary>
    public PartSelection OnOneChain()
    {
        var others = _board
            .Chains.Select(chain => chain.Devices.Select(tap => tap.Part).Where(IsBehindTap))
            .Select(parts => Input.Parts.Except(parts).ToList())
            .Where(rest => rest.Count < Input.Parts.Count)
            .ToList();
        var best = others.Exists(rest => rest.Count == 0) ? this : others.Select(Without).MaxBy(fewer => fewer.Nodes.Paths.Count);
        return 2 * best?.Nodes.Paths.Count >= Nodes.Paths.Count ? best! : this;

        bool IsBehindTap(string part) => Targets.Contains(part) && Targets[part].Access != BistAccess.Pins;
    }

    public Node NodeOf(Interconnect node) => Circuit.Wiring.NodeOf(node.Nets[0])!;

    public PinUse UseOf(Node node)
    {
        if (Safety[node].Barred?.Reason == BarReason.Unconnected)
        {
            return PinUse.Unwired;
        }

        var isFree = _interconnects.GetValueOrDefault(node) is { Barred: null } free && !free.Pins.Any(pin => pin.AlwaysDrives);
        return !isFree || Plug.IsOn(node) || node.Series.Exists(part => part.IsOneWay) ? PinUse.Barred
            : node.Nets.Any(Nodes.Kept.Contains) ? PinUse.Kept
            : _tested.Contains(node) ? PinUse.Tested
            : PinUse.Spare;
    }

    private static Exclusion? AsClock(string? reason) =>
        reason is null ? null : new Exclusion("clock", reason, "If only its name makes it one, set it to \"drive\" under scan.nets.");
}
