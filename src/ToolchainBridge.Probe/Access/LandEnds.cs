using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Probe.Access;

/// <summary>
/// The ends of a fitted part's lands that reach out from under it. A needle must not press on the part or its lead,
/// since that could crack the part or close an open joint.
/// </summary>
internal static partial class LandEnds
{
    /// <summary>A chip may be this much longer than its nominal size.</summary>
    private const double LengthTolerance = 1.05;

    /// <summary>
    /// The longest pair of lands that is taken for a chip capacitor's by its shape alone. Longer ones may carry a can.
    /// </summary>
    private const double LongestCapacitor = 5;

    private const double LongestResistor = 8.5;

    /// <summary>
    /// How far a land is taken to reach beyond its lead: a little less than IPC-7351's nominal toe of 0.35 mm.
    /// </summary>
    private const double LeadToe = 0.25;

    /// <summary>
    /// A courtyard lies up to 0.5 mm outside the lands. A land that ends further inside it has the part's body above.
    /// </summary>
    private const double DeepestInCourtyard = 0.75;

    /// <summary>The chips' sizes by their inch codes, and their lengths in millimetres, from the shortest.</summary>
    private static readonly (string Code, double Length)[] Chips =
    [
        ("01005", 0.4),
        ("0201", 0.6),
        ("0402", 1.0),
        ("0603", 1.6),
        ("0805", 2.0),
        ("1206", 3.2),
        ("1210", 3.2),
        ("1812", 4.5),
        ("2010", 5.0),
        ("2512", 6.3),
    ];

    /// <summary>The spot on each land of a chip part, such as a 0603 resistor; none for any other part.</summary>
    public static IEnumerable<(Pad Pad, Pad Spot)> OfChip(Part part, PartKind kind, IReadOnlyList<Pad> pads)
    {
        if (pads is not [{ Kind: PadKind.Surface } one, { Kind: PadKind.Surface } other] || one.Access != other.Access)
        {
            return [];
        }

        if (Along(one, other) is not { } size || Along(other, one) != size)
        {
            return [];
        }

        var pitch = LandOf(one).Centre.DistanceTo(LandOf(other).Centre);
        var span = pitch + size.Length;
        var chipLength = ChipLength(part, kind, gap: pitch - size.Length, span);
        var toe = Math.Min((span - (chipLength * LengthTolerance)) / 2, size.Length);
        if (chipLength == 0 || toe <= 0)
        {
            return [];
        }

        return
        [
            (one, EndOf(one, LandOf(other).Centre, size, toe)),
            (other, EndOf(other, LandOf(one).Centre, size, toe)),
        ];
    }

    /// <summary>
    /// The spot on each long land at the edge of a part, whose nearest neighbour is at least a pitch away.
    /// </summary>
    public static IEnumerable<(Pad Pad, Pad Spot)> OfLeads(PartBody body, IReadOnlyList<Pad> pads, double leastPitch)
    {
        foreach (var pad in pads.Where(pad => pad.Kind == PadKind.Surface && pad.Access != Sides.None))
        {
            var land = LandOf(pad);
            (double Length, double Width) size = (Math.Max(land.Width, land.Height), Math.Min(land.Width, land.Height));
            var isCoarse = pads.All(other =>
                other.Pin == pad.Pin || other.Position.DistanceTo(pad.Position) >= leastPitch - 0.005
            );
            if (!isCoarse || size.Length < 1.5 * size.Width || size.Width == 0)
            {
                continue;
            }

            Point[] axis = land.Width > land.Height ? [new(1, 0), new(-1, 0)] : [new(0, 1), new(0, -1)];
            var outer = axis.Select(inwards => EndOf(pad, pad.ToBoard(inwards, land.Centre), size, LeadToe))
                .MinBy(end => body.DepthOf(end.Position))!;
            if (body.DepthOf(outer.Position) <= DeepestInCourtyard)
            {
                yield return (pad, outer);
            }
        }
    }

    /// <summary>
    /// The nominal length of the chip on two lands; 0 when the part may be something other than a chip.
    /// </summary>
    /// <param name="gap">The distance between the inner ends of the lands.</param>
    /// <param name="span">The distance between their outer ends.</param>
    private static double ChipLength(Part part, PartKind kind, double gap, double span)
    {
        var possible = Array.FindAll(Chips, chip => chip.Length > gap && chip.Length < span);
        var codesInName = SizeCodes().Matches(part.Footprint).Select(code => code.Value).ToList();
        var named = Array.FindLast(possible, chip => codesInName.Contains(chip.Code));
        if (named.Length > 0)
        {
            return named.Length;
        }

        // With no size in its name, a resistor or capacitor is assumed to be the longest chip that its lands could
        // carry.
        var isLikelyChip = kind switch
        {
            PartKind.Resistor => span <= LongestResistor,
            PartKind.Capacitor => span <= LongestCapacitor,
            _ => false,
        };
        return isLikelyChip ? possible.LastOrDefault().Length : 0;
    }

    private static PadLand LandOf(Pad pad) => pad.LandOn(pad.Access == Sides.Bottom ? Sides.Bottom : Sides.Top);

    /// <summary>
    /// A land's size along and across the line to another; null when it is unknown, or the land lies askew.
    /// </summary>
    private static (double Length, double Width)? Along(Pad pad, Pad other)
    {
        var land = LandOf(pad);
        var (x, y) = pad.ToLocal(LandOf(other).Centre, land.Centre);
        var width = Math.Round(land.Width, 2);
        var height = Math.Round(land.Height, 2);
        var isAlongX = Math.Abs(y) < Math.Abs(x) / 20;
        var isAlongY = Math.Abs(x) < Math.Abs(y) / 20;
        if (width == 0 || !(isAlongX || isAlongY))
        {
            return null;
        }

        return isAlongX ? (width, height) : (height, width);
    }

    /// <summary>The middle of the last stretch of a land, on the side away from a place.</summary>
    private static Pad EndOf(Pad pad, Point inside, (double Length, double Width) size, double toe)
    {
        var centre = LandOf(pad).Centre;
        var scale = (size.Length - toe) / 2 / centre.DistanceTo(inside);
        var place = new BoardCopy(centre).Place(
            new Point((centre.X - inside.X) * scale, (centre.Y - inside.Y) * scale)
        );
        return pad.Spot(place, Math.Round(Math.Min(toe, size.Width), 6));
    }

    [GeneratedRegex("(?<![0-9.])[0-9]{4,5}(?![0-9.]|Metric)")]
    private static partial Regex SizeCodes();
}
