using System.Text;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// Gives the keywords that the board reader acts on as strings, so that it can switch on them with no allocation.
/// </summary>
internal static class Keywords
{
    private const int Longest = 22;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Known = new HashSet<string>(
        StringComparer.Ordinal
    )
    {
        "version",
        "layers",
        "setup",
        "net",
        "footprint",
        "module",
        "via",
        "at",
        "layer",
        "attr",
        "variants",
        "variant",
        "name",
        "dnp",
        "field",
        "value",
        "descr",
        "tags",
        "net_tie_pad_groups",
        "property",
        "fp_text",
        "pad",
        "size",
        "drill",
        "offset",
        "pinfunction",
        "pintype",
        "tenting",
        "start",
        "mid",
        "end",
        "center",
        "angle",
        "pts",
        "xy",
        "arc",
        "gr_line",
        "gr_rect",
        "gr_circle",
        "gr_arc",
        "gr_poly",
        "gr_curve",
        "fp_line",
        "fp_rect",
        "fp_circle",
        "fp_arc",
        "fp_poly",
        "fp_curve",
        "transform",
        "solder_mask_margin",
        "padstack",
        "shape",
        "options",
        "anchor",
        "primitives",
        "backdrill",
        "tertiary_drill",
        "front_post_machining",
        "back_post_machining",
        "segment",
        "zone",
        "filled_polygon",
        "min_thickness",
        "filled_areas_thickness",
        "width",
        "stroke",
        "fill",
        "major_radius",
        "minor_radius",
        "rotation_angle",
        "start_angle",
        "end_angle",
        "gr_ellipse",
        "gr_ellipse_arc",
        "fp_ellipse",
        "fp_ellipse_arc",
    }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>
    /// Enters the next list that has a known keyword. Others are skipped, so that later releases read too.
    /// </summary>
    public static bool OpenKnown(this SExpressionScanner scanner, out string keyword)
    {
        Span<char> letters = stackalloc char[Longest];
        while (scanner.Open(out var word))
        {
            if (
                word.Length <= Longest
                && Known.TryGetValue(letters[..Encoding.Latin1.GetChars(word, letters)], out var known)
            )
            {
                keyword = known;
                return true;
            }

            scanner.Close();
        }

        keyword = "";
        return false;
    }
}
