using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Simulation.Tests.RandomBoards;

/// <summary>
/// Draws the nets for the pins of a random board's parts, with whatever pulls and glue logic they need.
/// </summary>
internal sealed class RandomNets(SeededRandom random, Sketch sketch)
{
    private readonly List<string> _signals = [];
    private readonly List<string> _controls = [];
    private readonly HashSet<string> _driven = [];
    private readonly Dictionary<string, string> _shared = [];
    private int _count;

    /// <summary>The scan pins drawn so far, as <see cref="Sketch.Device"/> takes them.</summary>
    public List<string> ScanPins { get; } = [];

    public bool OneIn(int count) => random.Next(count) == 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>A reference or a net's name that nothing has yet.</summary>
    public string Name(string prefix) => $"{prefix}{10 + _count++}";

    /// <summary>A new net with one or two scan pins.</summary>
    public string Scanned()
    {
        var net = Name("N");
        ScanPins.Add($"{Pick('B', 'B', 'B', 'B', 'B', 'B', 'O', 'D', '6')}:{net}");
        if (OneIn(3))
        {
            ScanPins.Add($"{Pick('B', 'I')}:{net}");
        }

        return net;
    }

    /// <summary>A net for an input, which other inputs may share.</summary>
    public string Signal()
    {
        if (_signals.Count == 0 || OneIn(2))
        {
            _signals.Add(OneIn(6) ? Through(Pick("0", "33", "1k", "10k"), Scanned()) : Scanned());
        }

        return Pick(_signals);
    }

    /// <summary>A new net for an output that is always on, which later inputs may read.</summary>
    public string Driven()
    {
        var net = OneIn(3) ? Name("N") : Scanned();
        _driven.Add(net);
        (OneIn(3) ? _controls : _signals).Add(net);
        return net;
    }

    /// <summary>A net that may be tied down, since no output is always on there.</summary>
    public string Undriven() => Signal() is var net && !_driven.Contains(net) ? net : Scanned();

    /// <summary>A line of a bus: mostly the one that other parts have under that name too.</summary>
    public string Line(string name)
    {
        if (!_shared.TryGetValue(name, out var net) || OneIn(5))
        {
            _shared[name] = net = OneIn(5) ? Pulled(Scanned()) : Scanned();
        }

        return net;
    }

    /// <summary>A net for a select or enable: direct, pulled, tied, floating, shared or behind logic.</summary>
    public string Control()
    {
        var net = random.Next(14) switch
        {
            0 => Pulled(Name("N")),
            1 => Pick("GND", "+3V3"),
            2 => Name("N"),
            3 when _controls.Count > 0 => Pick(_controls),
            4 => Through(Pick("33", "1k", "10k"), Scanned()),
            5 => Gated(),
            6 => Decoded(),
            < 10 => Pulled(Scanned()),
            _ => Scanned(),
        };
        _controls.Add(net);
        return net;
    }

    public string Pulled(string net, string? supply = null)
    {
        sketch.Part(Name("R"), Pick("1k", "4k7", "10k", "100k"), net, supply ?? Pick("+3V3", "+3V3", "GND"));
        return net;
    }

    /// <summary>A new net that a resistor joins to another.</summary>
    public string Through(string ohms, string net)
    {
        var far = Name("N");
        sketch.Part(Name("R"), ohms, net, far);
        return far;
    }

    private string Gated()
    {
        var (net, function) = (Name("N"), Pick(Enum.GetValues<GateFunction>()));
        sketch.Model(
            Name("U"),
            PartKind.Gate,
            $"A0={Signal()} A1={Signal()} {Pick("Y", "nY")}={net}",
            new() { Function = function }
        );
        return net;
    }

    private string Decoded()
    {
        var (net, other) = (Name("N"), Name("N"));
        sketch.Model(Name("U"), PartKind.Decoder, $"S0={Signal()} nE={Pick("GND", Signal())} nY0={net} nY1={other}");
        _controls.Add(other);
        return net;
    }
}
