using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// Builds a circuit with no constant, repeated or unused gate, so that its size is close to what synthesis finds.
/// </summary>
internal sealed class CircuitBuilder
{
    public static readonly Wire Zero = new(0);

    // Nodes are numbered as they are made, and sorted into a Circuit's order by Build.
    private readonly List<Gate?> _nodes = [null];
    private readonly Dictionary<int, FlipFlop> _flipFlops = [];
    private readonly Dictionary<Gate, int> _known = [];
    private readonly List<int> _lines = [];

    public Wire AddFlipFlop(bool start)
    {
        _flipFlops[_nodes.Count] = new FlipFlop(Zero, start);
        _nodes.Add(null);
        return new Wire(_nodes.Count - 1);
    }

    public Wire[] AddRegister(int width, ulong start) =>
        [.. Enumerable.Range(0, width).Select(bit => AddFlipFlop(((start >> bit) & 1) == 1))];

    public Wire AddLine()
    {
        _lines.Add(_nodes.Count);
        return AddFlipFlop(start: false);
    }

    public void AddToggleLine(Wire enable)
    {
        var line = AddLine();
        Connect(line, Xor(line, enable));
    }

    /// <summary>An internal-XOR LFSR that takes so many steps in each cycle.</summary>
    public Wire[] AddLfsr(Polynomial polynomial, ulong seed, int steps = 1)
    {
        var bits = AddRegister(polynomial.Degree, seed);
        var next = bits;
        for (var step = 0; step < steps; step++)
        {
            var feedback = next[^1];
            next =
            [
                .. next[..^1]
                    .Prepend(Zero)
                    .Select((wire, bit) => ((polynomial.Taps >> bit) & 1) == 1 ? Xor(wire, feedback) : wire),
            ];
        }

        foreach (var (bit, wire) in bits.Zip(next))
        {
            Connect(bit, wire);
        }

        return bits;
    }

    /// <summary>Copies a circuit in; its lines follow those already there.</summary>
    public void Add(Circuit circuit)
    {
        List<Wire> wires =
        [
            Zero,
            .. circuit.FlipFlops.Select(
                (flipFlop, index) => index < circuit.Lines ? AddLine() : AddFlipFlop(flipFlop.Start)
            ),
        ];
        foreach (var gate in circuit.Gates)
        {
            wires.Add(gate.IsXor ? Xor(Map(gate.A), Map(gate.B)) : And(Map(gate.A), Map(gate.B)));
        }

        foreach (var (index, flipFlop) in circuit.FlipFlops.Index())
        {
            Connect(wires[index + 1], Map(flipFlop.Next));
        }

        Wire Map(Wire wire) => wire.IsInverted ? !wires[wire.Node] : wires[wire.Node];
    }

    public void Connect(Wire flipFlop, Wire next) =>
        _flipFlops[flipFlop.Node] = _flipFlops[flipFlop.Node] with { Next = next };

    public Wire And(Wire a, Wire b)
    {
        (a, b) = a.Node <= b.Node ? (a, b) : (b, a);
        if (a == Zero || a == !b)
        {
            return Zero;
        }

        return a == !Zero || a == b ? b : Share(new Gate(IsXor: false, a, b));
    }

    public Wire Or(Wire a, Wire b) => !And(!a, !b);

    public Wire Xor(Wire a, Wire b)
    {
        var low = new Wire(Math.Min(a.Node, b.Node));
        var high = new Wire(Math.Max(a.Node, b.Node));
        var plain = Zero;
        if (low != high)
        {
            plain = low == Zero ? high : Share(new Gate(IsXor: true, low, high));
        }

        return a.IsInverted == b.IsInverted ? plain : !plain;
    }

    public Circuit Build()
    {
        var live = Live();
        List<int> flipFlops = [.. _lines, .. live.Where(_flipFlops.ContainsKey).Except(_lines)];
        List<int> gates = [.. live.Where(node => _nodes[node] is not null)];
        var numbers = flipFlops.Concat(gates).Prepend(0).Index().ToDictionary(node => node.Item, node => node.Index);
        return new Circuit(
            _lines.Count,
            [.. flipFlops.Select(node => _flipFlops[node] with { Next = Map(_flipFlops[node].Next) })],
            [
                .. gates
                    .Select(node => _nodes[node]!.Value)
                    .Select(gate => gate with { A = Map(gate.A), B = Map(gate.B) }),
            ]
        );

        Wire Map(Wire wire) => wire with { Node = numbers[wire.Node] };
    }

    private Wire Share(Gate gate)
    {
        if (_known.TryAdd(gate, _nodes.Count))
        {
            _nodes.Add(gate);
        }

        return new Wire(_known[gate]);
    }

    private SortedSet<int> Live()
    {
        SortedSet<int> live = [];
        var pending = new Stack<int>(_lines);
        while (pending.TryPop(out var node))
        {
            if (node == 0 || !live.Add(node))
            {
                continue;
            }

            if (_nodes[node] is { } gate)
            {
                pending.Push(gate.A.Node);
                pending.Push(gate.B.Node);
            }
            else
            {
                pending.Push(_flipFlops[node].Next.Node);
            }
        }

        return live;
    }
}
