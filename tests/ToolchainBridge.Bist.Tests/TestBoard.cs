using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Tests;

/// <summary>
/// Builds a board from nodes. A pin is its part and a suffix: none for three-state, <c>&gt;</c> for an output,
/// <c>&lt;</c> for an input.
/// </summary>
internal sealed class TestBoard
{
    private readonly List<Interconnect> _nodes = [];
    private int _pins;

    /// <summary>Four parts with every kind of pin and node.</summary>
    public static TestBoard Mixed() =>
        new TestBoard()
            .Bus("/bus/D", 10, "U1", "U2", "U3")
            .Bus("A", 5, "U2>", "U1<")
            .Bus("S", 2, "U4>", "U2<", "U3")
            .Net("~{CS}", ["U1", "U2"], held: true)
            .Net("EN", ["U3>"], held: false)
            .Net("IRQ", ["U1", "U2"], barred: true)
            .Net("LED", ["U2>"]);

    /// <summary>Parts that each send a bus to the next.</summary>
    public static TestBoard Ring(int parts, int width) =>
        Enumerable
            .Range(0, parts)
            .Aggregate(new TestBoard(), (board, at) => board.Bus($"N{at}_", width, $"U{at}>", $"U{(at + 1) % parts}<"));

    public TestBoard Bus(string name, int width, params string[] pins)
    {
        for (var bit = 0; bit < width; bit++)
        {
            Net($"{name}{bit}", pins);
        }

        return this;
    }

    public TestBoard Net(string name, string[] pins, bool? held = null, bool barred = false)
    {
        _nodes.Add(
            new Interconnect([name], [.. pins.Select(pin => Pin(pin, name))])
            {
                HeldLevel = held,
                Barred = barred ? new Exclusion("other-driver", "U9.1 may drive it", "Mark U9 quiet.") : null,
            }
        );
        return this;
    }

    public BistInput Input()
    {
        var pins = _nodes.SelectMany(node => node.Pins).Select(pin => new Pin(pin.Part, pin.Number, pin.Net)).ToList();
        var board = new Board
        {
            Parts =
            [
                .. pins.GroupBy(pin => pin.Part, (part, own) => new Part(part, [.. own]))
                    .OrderBy(part => part.Reference, StringComparer.Ordinal),
            ],
            Nets = [.. pins.GroupBy(pin => pin.Net, (net, own) => new Net(net, [.. own])), new Net("GND", [])],
        };
        return new BistInput(board, [.. board.Parts.Select(part => part.Reference)], _nodes);
    }

    public BistPlan Plan(BistSettings? settings = null) =>
        BistPlanner.Plan(Input(), settings ?? new BistSettings { Cycles = 255 });

    private InterconnectPin Pin(string pin, string net) =>
        new(pin.TrimEnd('<', '>'), $"{++_pins}", $"IO{_pins}", net)
        {
            HasOutput = !pin.EndsWith('<'),
            CanDrive = !pin.EndsWith('<'),
            AlwaysDrives = pin.EndsWith('>'),
            CanRead = !pin.EndsWith('>'),
        };
}
