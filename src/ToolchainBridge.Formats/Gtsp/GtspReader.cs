using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Gtsp;

/// <summary>
/// Reads GTSPLIB files: TSPLIB with a GTSP_SET_SECTION, in which each set is its number, its nodes and -1.
/// </summary>
public sealed class GtspReader
{
    /// <summary>It keeps every distance within the solvers' 32-bit costs.</summary>
    private const int FarthestCoordinate = 100_000_000;

    private const int MostNodes = 10_000_000;

    private readonly GtspWords _words;
    private int? _nodeCount;
    private int? _setCount;
    private string? _edgeWeightType;
    private Point[]? _points;
    private List<int[]>? _sets;

    private GtspReader(DesignFile file) => _words = new GtspWords(SourceText.Of(file));

    /// <summary>Whether a file is meant to be one, by its name or its head.</summary>
    public static bool Recognizes(DesignFile file) =>
        file.Path.EndsWith(".gtsp", StringComparison.OrdinalIgnoreCase)
        || TextDecoder
            .ToUtf8(file.Content[..Math.Min(file.Content.Length, DesignReader.HeadLength)])
            .Span.IndexOf("GTSP_SETS"u8) >= 0;

    /// <exception cref="Findings.InputException">The file is not a GTSP with coordinates in the plane.</exception>
    public static GtspInstance Read(DesignFile file) => new GtspReader(file).ReadAll();

    private GtspInstance ReadAll()
    {
        while (_words.Next().ToString().ToUpperInvariant() is not ("" or "EOF") and var keyword)
        {
            ReadEntry(keyword);
        }

        return new GtspInstance(
            _edgeWeightType ?? throw _words.Expected("an EDGE_WEIGHT_TYPE"),
            _points ?? throw _words.Expected("a NODE_COORD_SECTION"),
            _sets ?? throw _words.Expected("a GTSP_SET_SECTION")
        );
    }

    private void ReadEntry(string keyword)
    {
        switch (keyword)
        {
            case "NAME" or "COMMENT" or "TYPE" or "EDGE_WEIGHT_FORMAT" or "NODE_COORD_TYPE" or "DISPLAY_DATA_TYPE":
                _words.SkipLine();
                break;
            case "DIMENSION" when _nodeCount is null:
                _nodeCount = _words.Integer("a count of nodes", 0, MostNodes);
                break;
            case "GTSP_SETS" when _setCount is null:
                _setCount = _words.Integer("a count of sets", 0, MostNodes);
                break;
            case "EDGE_WEIGHT_TYPE" when _edgeWeightType is null:
                _edgeWeightType = _words.Next().ToString().ToUpperInvariant()
                    is ("EUC_2D" or "CEIL_2D" or "MAX_2D")
                        and var type
                    ? type
                    : throw _words.Expected("EUC_2D, CEIL_2D or MAX_2D");
                break;
            case "NODE_COORD_SECTION" when _points is null:
                _points = ReadPoints(Declared(_nodeCount, "DIMENSION"));
                break;
            case "GTSP_SET_SECTION" when _sets is null:
                _sets = ReadSets(Declared(_setCount, "GTSP_SETS"), Declared(_nodeCount, "DIMENSION"));
                break;
            default:
                throw _words.Expected(
                    char.IsDigit(keyword[0])
                        ? "no more nodes or sets than DIMENSION and GTSP_SETS declare"
                        : "a GTSPLIB keyword that has not been given yet"
                );
        }
    }

    private int Declared(int? count, string keyword) =>
        count ?? throw _words.Error($"{keyword} must come before this section.");

    private Point[] ReadPoints(int count)
    {
        var points = new Point[count];
        var seen = new bool[count];
        for (var i = 0; i < count; i++)
        {
            var node = Unseen(_words.Integer("a node number", 1, count), seen, "already has coordinates");
            points[node] = new Point(_words.Real("an x", FarthestCoordinate), _words.Real("a y", FarthestCoordinate));
        }

        return points;
    }

    private List<int[]> ReadSets(int count, int nodeCount)
    {
        var sets = new List<int[]>();
        var seen = new bool[nodeCount];
        while (sets.Count < count)
        {
            _words.Integer("a set number", 1, count);
            var nodes = new List<int>();
            while (
                _words.Integer("a node number or the closing -1, that is, a number", -1, nodeCount)
                    is not -1
                        and var number
            )
            {
                nodes.Add(
                    number > 0
                        ? Unseen(number, seen, "is already in a set")
                        : throw _words.Error("Nodes are numbered from 1.")
                );
            }

            sets.Add(nodes.Count > 0 ? [.. nodes] : throw _words.Error("This set has no node."));
        }

        return sets;
    }

    private int Unseen(int number, bool[] seen, string fault)
    {
        if (seen[number - 1])
        {
            throw _words.Error(FormattableString.Invariant($"Node {number} {fault}."));
        }

        seen[number - 1] = true;
        return number - 1;
    }
}
