using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>
/// One choice of parts, and the nets that they could test before any pin is given to a clock or a control.
/// </summary>
internal sealed class PartSelection
{
    private readonly BistBoard _board;
    private readonly BistSettings _settings;
    private readonly Dictionary<Node, Interconnect> _interconnects;
    private readonly HashSet<Node> _tested;

    public PartSelection(BistBoard board, BistLoopback plug, TargetSet targets, BistSettings settings)
    {
        _board = board;
        _settings = settings;
        Circuit = board.Circuit;
        Plug = plug;
        Targets = targets;
        Resets = new ProcessorResets(board.Circuit, targets);
        List<string> parts = [.. targets.All.Select(target => target.Part)];
        var judged = board.Judge(new OwnLogic(parts) { Reaches = targets.Reaches, Holds = Resets.Holds });
        Safety = judged.Safety;
        var clocks = Safety.FindClocks();
        Input = board.Basis with
        {
            Parts = parts,
            Interconnects =
            [
                .. judged.Nodes.Select(node =>
                    node with
                    {
                        Barred = node.Barred ?? AsClock(clocks.Reason(NodeOf(node))),
                    }
                ),
            ],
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

    /// <summary>A part that tests nothing is needed only if other nets are safe only while its pins are off.</summary>
    public PartSelection WithoutIdleParts()
    {
        var busy = Nodes.Paths.SelectMany(path => path.Node.Pins).Concat(Nodes.Holders).Select(pin => pin.Part);
        var idle = Input.Parts.Except(busy).ToList();
        if (idle.Count == 0)
        {
            return this;
        }

        var fewer = Without(idle);
        return fewer.Nodes.Paths.Count >= Nodes.Paths.Count ? fewer : this;
    }

    /// <summary>
    /// The parts that one chain controls through their TAPs, if they alone test at least half as many nets. An SVF file
    /// can run that test, whereas any other needs wires from the fixture.
    /// </summary>
    public PartSelection OnOneChain()
    {
        List<List<string>> partsOffEachChain = [];
        foreach (var chain in _board.Chains)
        {
            var controlled = chain.Devices.Select(tap => tap.Part).Where(IsBehindTap);
            var offChain = Input.Parts.Except(controlled).ToList();
            if (offChain.Count == 0)
            {
                return this;
            }

            if (offChain.Count < Input.Parts.Count)
            {
                partsOffEachChain.Add(offChain);
            }
        }

        var best = partsOffEachChain.Select(Without).MaxBy(fewer => fewer.Nodes.Paths.Count);
        return best is not null && 2 * best.Nodes.Paths.Count >= Nodes.Paths.Count ? best : this;

        bool IsBehindTap(string part) => Targets.Contains(part) && Targets[part].Access != BistAccess.Pins;
    }

    private Node NodeOf(Interconnect node) => Circuit.Wiring.NodeOf(node.Nets[0])!;

    public PinUse UseOf(Node node)
    {
        if (Safety[node].Barred?.Reason == BarReason.Unconnected)
        {
            return PinUse.Unwired;
        }

        var isFree =
            _interconnects.GetValueOrDefault(node) is { Barred: null } free && !free.Pins.Any(pin => pin.AlwaysDrives);
        if (!isFree || Plug.IsOn(node) || node.Series.Exists(part => part.IsOneWay))
        {
            return PinUse.Barred;
        }

        if (node.Nets.Any(Nodes.Kept.Contains))
        {
            return PinUse.Kept;
        }

        return _tested.Contains(node) ? PinUse.Tested : PinUse.Spare;
    }

    private static Exclusion? AsClock(string? reason) =>
        reason is null
            ? null
            : new Exclusion(
                "clock",
                reason,
                "If only its name marks it as a clock, set it to \"drive\" under scan.nets."
            );
}
