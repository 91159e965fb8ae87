using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>
/// Splits a resistor part into its elements. A netlist does not say how an array is wired inside, so other signs must.
/// </summary>
public static partial class ResistorArrays
{
    /// <summary>The elements, or null when nothing shows which pins they join, as with a potentiometer.</summary>
    public static IReadOnlyList<Resistor>? Elements(Part part, Func<Pin, bool> isOnSupply)
    {
        var ohms = IsNamedResistor(part) ? PartValue.Ohms(part.Value) : null;
        var pins = part.Pins.OrderBy(Position).ToList();
        if (pins.Count < 2)
        {
            return [];
        }

        if (pins.All(pin => Element().IsMatch(pin.Function)))
        {
            return Pairs(
                pins,
                pin => int.Parse(Element().Match(pin.Function).Groups[1].Value, CultureInfo.InvariantCulture),
                ohms
            );
        }

        var count = Math.Max(pins.Count, Position(pins[^1]));
        if (pins.Count == 2 && count <= 3)
        {
            return [new Resistor(pins[0], pins[1], ohms)];
        }

        if (count == 3 || Position(pins[0]) == 0 || !IsNamedResistor(part))
        {
            return null;
        }

        var isInLine = InLine().IsMatch(part.Footprint);
        var hasCommonPin = Position(pins[0]) == 1 && isOnSupply(pins[0]);
        var lastIsCommon = Position(pins[^1]) == count && isOnSupply(pins[^1]);
        if (
            hasCommonPin
            && (count % 2 == 1 || (lastIsCommon && (isInLine || count == 10)) || pins[0].Function == "common")
        )
        {
            // Bussed: pin 1 is common. A dual terminator has a second common pin at the other end.
            return
            [
                .. pins.Where(isOnSupply)
                    .Where(pin => pin == pins[0] || pin == pins[^1])
                    .SelectMany(common =>
                        pins.Where(pin => !isOnSupply(pin)).Select(pin => new Resistor(common, pin, ohms))
                    ),
            ];
        }

        // With an even count, one end on a supply may be a common pin or the end of a single element.
        if (pins.Count(isOnSupply) == 1 && (isInLine ? hasCommonPin : lastIsCommon && count == 16))
        {
            return null;
        }

        // Isolated: neighbours pair up in a single row, and opposite pins in two rows.
        if (isInLine)
        {
            return count % 2 == 0 ? Pairs(pins, pin => (Position(pin) + 1) / 2, ohms) : null;
        }

        return count is 4 or 8 or 16
            ? Pairs(pins, pin => Math.Min(Position(pin), count + 1 - Position(pin)), ohms)
            : null;
    }

    /// <summary>
    /// Whether the reference says that it is a resistor, so that its value is in ohms and its pins follow a resistor's
    /// layout.
    /// </summary>
    public static bool IsNamedResistor(Part part) => part.Reference.StartsWith('R') || part.Reference.StartsWith('r');

    private static Resistor[] Pairs(List<Pin> pins, Func<Pin, int> element, double? ohms) =>
        [
            .. pins.GroupBy(element)
                .Where(ends => ends.Count() == 2)
                .Select(ends => new Resistor(ends.First(), ends.Last(), ohms)),
        ];

    private static int Position(Pin pin) =>
        int.TryParse(pin.Number, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : 0;

    /// <summary>KiCad's R_Pack symbols call the ends of element 3 "R3.1" and "R3.2".</summary>
    [GeneratedRegex(@"^R([0-9]{1,2})\.[12]$")]
    private static partial Regex Element();

    [GeneratedRegex("SI[PL]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex InLine();
}
