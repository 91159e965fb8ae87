using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>
/// Writes markers as a footprint in the format of KiCad 6, which later releases read too. It has no pad, copper or
/// courtyard, so placing it changes nothing that is made, and "board only" keeps it through an update from the
/// schematic.
/// </summary>
internal static partial class MarkerFootprint
{
    /// <summary>KiCad takes a folder that ends in .pretty for a library.</summary>
    public const string FileName = "ToolchainBridge.pretty/markers.kicad_mod";

    /// <summary>User.Comments, which every board has.</summary>
    private const string Layer = "(layer \"Cmts.User\")";

    private const string Font = "(font (size 0.8 0.8) (thickness 0.12))";
    private const double Radius = 0.8;

    public static string Write(IEnumerable<Marker> markers, Point? pageOrigin)
    {
        var anchor = pageOrigin is null ? "at the drill and place origin" : "at X 0, Y 0 of the page";
        var text = new StringBuilder(
            $"""
            (footprint "markers" (version 20211014) (generator tbridge)
              (layer "F.Cu")
              (descr "ToolchainBridge markers. Place on the front, not turned, {anchor}. T: test point, C: chain fault, B: BIST.")
              (attr board_only exclude_from_pos_files exclude_from_bom)
              (fp_text reference "TBRIDGE1" (at 0 0) {Layer} hide (effects {Font}))
              (fp_text value "markers" (at 0 0) {Layer} hide (effects {Font}))

            """
        );
        foreach (var line in markers.SelectMany(marker => Draw(marker, marker.Spot.OnPage(pageOrigin))))
        {
            text.Append("  ").Append(line).Append('\n');
        }

        return text.Append(")\n").ToString();
    }

    private static IEnumerable<string> Draw(Marker marker, Point centre)
    {
        const string Stroke = $"{Layer} (width 0.15)";
        string[] shape = marker.Shape switch
        {
            MarkerShape.Circle => [$"(fp_circle (center {At(0, 0)}) (end {At(1, 0)}) {Stroke} (fill none))"],
            MarkerShape.Square => [$"(fp_rect (start {At(-1, -1)}) (end {At(1, 1)}) {Stroke} (fill none))"],
            _ =>
            [
                $"(fp_line (start {At(-1, -1)}) (end {At(1, 1)}) {Stroke})",
                $"(fp_line (start {At(-1, 1)}) (end {At(1, -1)}) {Stroke})",
            ],
        };
        return
        [
            .. shape,
            $"(fp_text user {Quote(marker.Label)} (at {At(1.4, 0)}) {Layer} (effects {Font} (justify left)))",
        ];

        string At(double right, double down) =>
            $"{Number(centre.X + (right * Radius))} {Number(centre.Y + (down * Radius))}";
    }

    private static string Number(double value) => Decimals.Plain(value, 4);

    private static string Quote(string label)
    {
        var plain = Expansion().Replace(string.Concat(label.Select(c => char.IsControl(c) ? ' ' : c)), " ");
        return $"\"{plain.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>
    /// The place before the brace of what KiCad would replace with a variable's or an expression's value.
    /// </summary>
    [GeneratedRegex(@"(?<=[$@]|\{dollar\})(?=\{)")]
    private static partial Regex Expansion();
}
