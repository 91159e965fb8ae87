using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// Steps through the features of a layer, symbol or profile. Only those that are asked for are parsed.
/// </summary>
internal sealed class OdbFeatures(OdbRecords records, OdbSymbols symbols)
{
    private readonly Dictionary<int, (string Name, bool IsMetric, Figure? Figure)> _symbols = [];
    private int _statedCount;
    private bool _isInSurface;

    /// <summary>
    /// The number of the feature at hand, by which the EDA data knows it. At the end it is the number of the last.
    /// </summary>
    public int Index { get; private set; } = -1;

    public bool IsPad => records.Keyword is [(byte)'P'];

    public bool Next()
    {
        while (records.Next())
        {
            switch (records.Keyword)
            {
                case [(byte)'S', (byte)'E'] when _isInSurface:
                    _isInSurface = false;
                    break;
                case [(byte)'O', _] when _isInSurface:
                    break;
                case [(byte)'P' or (byte)'L' or (byte)'A' or (byte)'S' or (byte)'T' or (byte)'B'] when !_isInSurface:
                    _isInSurface = records.Keyword is [(byte)'S'];
                    Index++;
                    return true;
                case [(byte)'$', .. var number]:
                    _symbols[records.Integer(number)] = (
                        records.Text(),
                        records.HasField ? records.Flag('M', 'I') : records.IsMetric,
                        null
                    );
                    break;
                case [(byte)'F']:
                    _statedCount = records.Integer();
                    break;
                default:
                    throw records.Unknown();
            }
        }

        if (_isInSurface)
        {
            throw records.CutOff("A surface has no end.");
        }

        if (Index + 1 < _statedCount)
        {
            throw records.CutOff($"It has {Index + 1} of the {_statedCount} features that it states.");
        }

        return false;
    }

    public List<Feature> ReadAll()
    {
        List<Feature> features = [];
        while (Next())
        {
            features.Add(Read());
        }

        return features;
    }

    /// <summary>The feature at hand. A text or a barcode draws nothing.</summary>
    public Feature Read() =>
        (char)records.Keyword[0] switch
        {
            'P' => ReadPad(),
            'L' or 'A' => ReadStroke(isArc: records.Keyword[0] == 'A'),
            'S' => ReadSurface(),
            _ => new Feature(FigureGroup.Empty, Transform.None),
        };

    /// <summary>
    /// Takes in a record of a contour, which surfaces and packages' outlines share; false for any other record.
    /// </summary>
    public static bool ReadContour(OdbRecords records, List<Region> islands)
    {
        switch (records.Keyword)
        {
            case [(byte)'O', (byte)'B']:
                List<Point> ring = [records.Point()];
                if (records.Flag('I', 'H') || islands.Count == 0)
                {
                    islands.Add(new Region(ring));
                }
                else
                {
                    islands[^1].Holes.Add(ring);
                }

                return true;
            case [(byte)'O', (byte)'S'] when islands.Count > 0:
                LastRing(islands[^1]).Add(records.Point());
                return true;
            case [(byte)'O', (byte)'C'] when islands.Count > 0:
                LastRing(islands[^1]).AddArc(records.Point(), records.Point(), records.Flag('Y', 'N'));
                return true;
            default:
                return records.Keyword is [(byte)'O', (byte)'E'];
        }
    }

    private static List<Point> LastRing(Region island) => island.Holes is [.., var hole] ? hole : island.Outline;

    /// <summary>
    /// <c>P x y symbol polarity dcode orientation</c>, where a resized symbol is <c>-1 symbol amount</c>.
    /// </summary>
    private Feature ReadPad()
    {
        var position = records.Point();
        var number = records.Integer();
        var figure = Symbol(number == -1 ? records.Integer() : number);
        if (number == -1 && records.Length() / 1000 is var amount && figure is RoundedRectangle box)
        {
            figure = box.Resized(amount);
        }

        var isPositive = records.Flag('P', 'N');
        records.Word();
        var (clockwise, isMirrored) = records.Integer() switch
        {
            >= 0 and < 8 and var quarters => (90.0 * (quarters % 4), quarters >= 4),
            8 => (records.Number(), false),
            9 => (records.Number(), true),
            _ => throw records.Error("A pad's orientation is not one of 0 to 9."),
        };
        return new Feature(figure, new Transform(position, -clockwise, isMirrored), isPositive);
    }

    /// <summary>
    /// <c>L start end symbol polarity dcode</c>, or <c>A start end centre symbol polarity dcode clockwise</c>.
    /// </summary>
    private Feature ReadStroke(bool isArc)
    {
        var start = records.Point();
        var end = records.Point();
        var centre = isArc ? records.Point() : default;
        var pen = Symbol(records.Integer()).Bounds;
        var isPositive = records.Flag('P', 'N');
        List<Point> path = isArc ? [start] : [start, end];
        if (isArc)
        {
            records.Word();
            path.AddArc(end, centre, records.Flag('Y', 'N'));
        }

        return new Feature(new StrokedLine(path, Math.Min(pen.Width, pen.Height)), Transform.None, isPositive);
    }

    private Feature ReadSurface()
    {
        var isPositive = records.Flag('P', 'N');
        List<Region> islands = [];
        while (records.Next() && records.Keyword is not [(byte)'S', (byte)'E'])
        {
            if (!ReadContour(records, islands))
            {
                throw records.Unknown();
            }
        }

        _isInSurface = records.Keyword.IsEmpty;
        Region.MoveStrayHoles(islands);
        Figure figure = islands is [var only]
            ? only
            : new FigureGroup(islands.ConvertAll(island => new Feature(island, Transform.None)));
        return new Feature(figure, Transform.None, isPositive);
    }

    private Figure Symbol(int number)
    {
        if (!_symbols.TryGetValue(number, out var symbol))
        {
            throw records.Error($"The file lists no symbol {number}.");
        }

        if (symbol.Figure is null)
        {
            symbol.Figure = symbols.Find(symbol.Name, symbol.IsMetric, records);
            _symbols[number] = symbol;
        }

        return symbol.Figure;
    }
}
