using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// The steps of a job, and the layers that matter here. The matrix has no sides: the order of its rows tells them.
/// </summary>
internal sealed class OdbMatrix
{
    public OdbMatrix(OdbRecords records)
    {
        var matrix = OdbBlock.Read(records);
        var layers = matrix
            .Blocks("LAYER")
            .Where(layer => !layer.Is("CONTEXT", "MISC"))
            .OrderBy(layer =>
                int.TryParse(layer["ROW"], CultureInfo.InvariantCulture, out var row) ? row : int.MaxValue
            )
            .ToList();
        var copper = layers.FindAll(layer => layer.Is("TYPE", "SIGNAL", "POWER_GROUND", "MIXED"));
        Steps = [.. matrix.Blocks("STEP").Select(step => step["NAME"])];
        if (Steps.Count == 0 || copper.Count == 0)
        {
            throw records.CutOff($"The matrix lists no {(Steps.Count == 0 ? "step" : "copper layer")}.");
        }

        static bool IsMask(OdbBlock layer) => layer.Is("TYPE", "SOLDER_MASK");
        TopMask = layers.TakeWhile(layer => layer != copper[0]).LastOrDefault(IsMask)?["NAME"];
        BottomMask = layers.SkipWhile(layer => layer != copper[^1]).FirstOrDefault(IsMask)?["NAME"];

        // The one layer of a single-sided board is on the side of its mask.
        Sides SideOf(OdbBlock layer) =>
            layer == copper[0] && (copper.Count > 1 || TopMask is not null || BottomMask is null) ? Sides.Top
            : layer == copper[^1] ? Sides.Bottom
            : Sides.None;
        Copper = copper.ConvertAll(layer => new StackupLayer(
            layer["NAME"],
            SideOf(layer),
            layer.Is("POLARITY", "NEGATIVE")
        ));

        var places = copper
            .Index()
            .ToLookup(layer => layer.Item["NAME"], layer => layer.Index, StringComparer.OrdinalIgnoreCase);
        Drills =
        [
            .. from layer in layers
            where layer.Is("TYPE", "DRILL") && !layer.Is("ADD_TYPE", "BACKDRILL")
            let start = places[layer["START_NAME"]].FirstOrDefault(0)
            let end = places[layer["END_NAME"]].FirstOrDefault(copper.Count - 1)
            select (layer["NAME"], (Math.Min(start, end), Math.Max(start, end))),
        ];
    }

    public List<string> Steps { get; }

    public List<StackupLayer> Copper { get; }

    public string? TopMask { get; }

    public string? BottomMask { get; }

    public List<(string Name, (int First, int Last) Span)> Drills { get; }
}
