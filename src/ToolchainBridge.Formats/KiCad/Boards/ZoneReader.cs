namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads what one <c>zone</c> was filled with. Its drawn border says only where KiCad may pour.</summary>
internal sealed class ZoneReader(SExpressionScanner scanner, BoardContext context)
{
    /// <summary>
    /// Before this file version, a fill is drawn round with a pen of the zone's least width unless the zone says not.
    /// </summary>
    private const int FirstWithPlainFills = 20250210;

    private readonly List<Drawing> _fills = [];
    private bool _isStroked = context.Version < FirstWithPlainFills;
    private double _leastWidth;
    private string _layer = "";
    private string? _net;

    /// <summary>Whether it is a zone of some net that the file holds no copper for.</summary>
    public bool IsUnfilled => _net is not null && _fills.Count == 0;

    public List<Drawing> Read()
    {
        while (scanner.OpenKnown(out var keyword))
        {
            switch (keyword)
            {
                case "net":
                    _net = context.ReadNet(scanner);
                    continue;
                case "filled_polygon":
                    _fills.Add(new DrawingReader(scanner, context).Read("poly"));
                    continue;
                case "layer":
                    _layer = scanner.Text();
                    break;
                case "min_thickness":
                    _leastWidth = scanner.Number();
                    break;
                case "filled_areas_thickness":
                    _isStroked = scanner.Text() != "no";
                    break;
            }

            scanner.Close();
        }

        // Up to KiCad 5 a zone has one layer, and its fills name none.
        return _fills.ConvertAll(fill =>
            fill with
            {
                Net = _net,
                Layer = fill.Layer.Length > 0 ? fill.Layer : _layer,
                Width = _isStroked ? _leastWidth : 0,
            }
        );
    }
}
