using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;
using ToolchainBridge.Simulation.Faults;

namespace ToolchainBridge.Simulation.Probing;

/// <summary>A fault in a board's copper.</summary>
public abstract record CopperFault
{
    private const string Forms = "Write short:NET,NET, open:PIN or cut:NET@X,Y.";

    private CopperFault(string net) => Net = net;

    public string Net { get; }

    /// <exception cref="InputException">It is of no known form, or names what the board lacks.</exception>
    public static CopperFault Parse(string text, Board board)
    {
        var names = new NameLookup(board);
        Pad? PadOf(string name) =>
            board.Pads.FirstOrDefault(pad =>
                pad.Net is not null && $"{pad.Part}.{pad.Pin}" == (names.Pins.Find(name) ?? name)
            );
        string? NetOf(string name) => names.Nets.All.Contains(name) ? name : PadOf(name)?.Net ?? names.Nets.Find(name);
        InputException Refuse(string cause) => InjectedFault.Refuse(text, cause, Forms);

        switch (text.Split(':', 2))
        {
            case ["short", var nets]:
                // A name may hold commas itself, so each is tried.
                return nets.Index()
                    .Where(character => character.Item == ',')
                    .Select(comma => (One: NetOf(nets[..comma.Index]), Other: NetOf(nets[(comma.Index + 1)..])))
                    .Select(pair => pair is ({ } one, { } other) && one != other ? new Bridge(one, other) : null)
                    .FirstOrDefault(bridge => bridge is not null)
                    ?? throw Refuse("it does not name two nets of the board");
            case ["open", var pin]:
                return PadOf(pin) is { } pad
                    ? new LoosePin(pad.Net!, pad.Part!, pad.Pin!)
                    : throw Refuse($"no net has a pin {pin}");
            case ["cut", var place]
                when place.LastIndexOf('@') is > 0 and var at && PointOf(place[(at + 1)..]) is { } point:
                return new Cut(
                    NetOf(place[..at]) ?? throw Refuse($"{place[..at]} does not name exactly one net"),
                    point
                );
            default:
                throw Refuse("it is not written in a known form");
        }
    }

    private static Point? PointOf(string text) =>
        text.Split(',') is [var across, var up]
        && double.TryParse(across, CultureInfo.InvariantCulture, out var x)
        && double.TryParse(up, CultureInfo.InvariantCulture, out var y)
            ? new Point(x, y)
            : null;

    /// <summary>Two nets are shorted.</summary>
    public sealed record Bridge(string Net, string Other) : CopperFault(Net);

    /// <summary>A pin's pads are parted from all copper around them.</summary>
    public sealed record LoosePin(string Net, string Part, string Pin) : CopperFault(Net);

    /// <summary>A net's track is cut where it passes nearest to a place.</summary>
    public sealed record Cut(string Net, Point Place) : CopperFault(Net);
}
