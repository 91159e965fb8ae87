using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist;

/// <summary>
/// The ports of a part's modules. Names differ by their prefixes, so no net's name can make two of them the same.
/// </summary>
internal static class Ports
{
    public static IReadOnlyList<(string Direction, string Name)> Control { get; } =
    [
        ("input", "bist_clk"),
        ("input", "bist_rst"),
        ("input", "bist_shift"),
        ("input", "bist_start"),
        ("input", "bist_si"),
        ("output", "bist_so"),
        ("output", "bist_busy"),
    ];

    /// <summary>What a die's own TAP controller gives and takes.</summary>
    private static IReadOnlyList<(string Direction, string Name)> DieTap { get; } =
    [
        ("input", "tap_tck"),
        ("input", "tap_tdi"),
        ("output", "tap_tdo"),
        ("input", "tap_select"),
        ("input", "tap_reset"),
        ("input", "tap_capture"),
        ("input", "tap_shift"),
        ("input", "tap_update"),
    ];

    /// <summary>
    /// The ports that carry no pattern, the clock first. A die needs a reset, since its flip-flops have no first state.
    /// </summary>
    public static IEnumerable<(string Direction, string Name)> ControlOf(BistAccess access) =>
        access switch
        {
            BistAccess.Pins => Control,
            BistAccess.RunBist => Control.Take(2).Concat(DieTap),
            _ => Control.Take(1),
        };

    /// <summary>
    /// The ports of <c>bist_top</c> in order, each with the number of its pin; null where the plan assigns none.
    /// </summary>
    public static IEnumerable<(string Direction, string Name, string? Number)> OfTop(BistPart part)
    {
        foreach (var (direction, name) in ControlOf(part.Access))
        {
            var pin = part.ControlPins.FirstOrDefault(pin => pin.Port == name);
            yield return (direction, name, pin?.Number);
            if (pin?.NegativeNumber is { } negative)
            {
                yield return (direction, $"{name}_n", negative);
            }
        }

        foreach (var pin in part.Pins.Where(IsInTop))
        {
            yield return (Direction(pin), Pin(pin), pin.Number);
        }
    }

    public static string Direction(BistPin pin) => pin.Role is PinRole.Receive or PinRole.Release ? "input" : "output";

    /// <summary>
    /// With no logic of the part's own, a frozen pin has no level to keep, and any that we chose might do harm.
    /// </summary>
    public static bool IsInTop(BistPin pin) => pin.Role != PinRole.Freeze;

    /// <summary>The port of the stand-alone module.</summary>
    public static string Pin(BistPin pin) => $"pin_{pin.Identifier}";

    /// <summary>The ports of the inserted module: towards the part's own logic, and towards the pad.</summary>
    public static IEnumerable<(string Direction, string Name)> Of(BistPin pin)
    {
        var isTaken = pin.Role != PinRole.Receive && pin.Role != PinRole.Release;
        if (isTaken)
        {
            yield return ("input", $"core_o_{pin.Identifier}");
            yield return ("output", $"pad_o_{pin.Identifier}");
        }

        if (pin.Output == PinOutput.ThreeState)
        {
            yield return ("input", $"core_oe_{pin.Identifier}");
            yield return ("output", $"pad_oe_{pin.Identifier}");
        }

        if (pin.Role == PinRole.Receive)
        {
            yield return ("input", $"pad_i_{pin.Identifier}");
        }
    }
}
