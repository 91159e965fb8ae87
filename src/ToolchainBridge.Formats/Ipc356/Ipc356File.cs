using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// The lines of an IPC-D-356 file, sorted by kind. What they mean together is left to <see cref="Ipc356Reader"/>.
/// </summary>
internal sealed partial class Ipc356File(SourceText source, bool wantsCopper)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private int _lineStart;
    private bool _isInOutline;

    public List<Image> Images { get; } = [new Image(Image.Primary)];

    public NetAliases Aliases { get; } = new();

    public List<string> Comments { get; } = [];

    /// <summary>Null when the file does not state them.</summary>
    public Units? Units { get; private set; }

    /// <summary>The number of copper layers, which only Allegro gives, in a comment.</summary>
    public int? LayerCount { get; private set; }

    public bool HasEnd { get; private set; }

    public void Read(bool allowMissingEnd, CancellationToken cancellation)
    {
        var text = source.Text;
        if (!allowMissingEnd && !EndRecord().IsMatch(text))
        {
            const string Remedy =
                "Export it again. If your tool never writes that record, "
                + "set inputs.allowMissingEndRecord to true.";
            throw source.ErrorAt(
                text.Length,
                Errors.CutOff,
                "The file is cut off: it has no closing 999 record.",
                Remedy
            );
        }

        foreach (var range in text.AsSpan().Split('\n'))
        {
            cancellation.ThrowIfCancellationRequested();
            _lineStart = range.Start.Value;
            ReadLine(text[range].Trim());
        }
    }

    private void ReadLine(string line)
    {
        switch (line)
        {
            case []:
                break;
            case ['C' or 'c', .. var comment]:
                ReadComment(comment.Trim());
                break;
            case ['P' or 'p', ' ' or '\t', .. var parameter]:
                ReadParameter(parameter.Trim());
                break;
            case ['3' or '0', >= '0' and <= '9', '7', ..]:
                ReadTestRecord(line);
                break;
            case ['3' or '0', '8', '9', .. var rest]:
                ReadOutline(line[0] == '3', rest);
                break;
            case ['3', '0', '9', ..]:
                ReadStep(line);
                break;
            case ['3' or '0', '7', '8', ..] when wantsCopper:
                ReadConductor(line);
                break;
            case ['9', '9', '9'] or ['9', '9', '9', ' ' or '\t', ..]:
                HasEnd = true;
                break;

            // Adjacency (379), test point locations and the like say nothing more of the nets or their pads.
            case ['3' or '0', >= '0' and <= '9', >= '0' and <= '9', ..]
            or ['P' or 'p']:
                break;
            case var _ when !HasEnd:
                throw Error(
                    0,
                    "ipc356.syntax",
                    $"Expected a comment, a parameter or a record, found {Errors.Quote(line)}."
                );
        }
    }

    private void ReadComment(string comment)
    {
        Comments.Add(comment);
        Aliases.ReadComment(comment);
        if (LayerComment().Match(comment) is { Success: true } layers)
        {
            LayerCount = int.Parse(layers.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        }
    }

    private void ReadParameter(string parameter)
    {
        var words = parameter.ToUpperInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        switch (words)
        {
            case ["UNITS", .. var value]:
                var units = Ipc356.Units.Of(string.Concat(value))
                    ?? throw Error(
                        0,
                        "ipc356.units",
                        $"The units {Errors.Quote(string.Join(' ', value))} are not CUST 0, 1, 2 or SI."
                    );
                Units =
                    (Units ?? units) == units
                        ? units
                        : throw Error(0, "ipc356.units", "The units differ from those given earlier.");
                break;

            // CAMCAD's "IMAGE NCON POS" is not an image of a panel.
            case ["IMAGE", not "NCON", ..]:
                Images.Add(new Image(string.Join(' ', words[1..])));
                break;
            default:
                Aliases.ReadParameter(parameter);
                break;
        }
    }

    private void ReadTestRecord(string line)
    {
        if (HasEnd)
        {
            throw Error(0, "ipc356.syntax", "A record follows the closing 999. Two files may have been joined.");
        }

        var record = TestRecordParser.Parse(line)
            ?? throw Error(
                Math.Min(line.Length, TestRecordParser.AccessColumn),
                "ipc356.syntax",
                "The record is garbled: columns 33 to 57 should hold its drill, access code and position, "
                    + "like D0400PA00X+012345Y+012345."
            );
        var features = Images[^1].Features;
        if (line[0] == '3')
        {
            features.Add([record]);
        }
        else
        {
            var feature = features.LastOrDefault() ?? throw StrayContinuation();
            feature.Add(record);
        }
    }

    private void ReadStep(string line)
    {
        var fields = StepRecord().Match(line) is { Success: true } match
            ? match.Groups
            : throw Error(
                0,
                "ipc356.syntax",
                "The step record is garbled: it should be like 309 MY R090 X+012345Y+012345."
            );
        int Number(string name) =>
            fields[name].Success ? int.Parse(fields[name].Value.Replace(" ", ""), CultureInfo.InvariantCulture) : 0;
        Images[^1]
            .Steps.Add(new ImageStep(fields["mirror"].Success, Number("degrees"), new Point(Number("x"), Number("y"))));
    }

    private void ReadConductor(string line)
    {
        var conductors = Images[^1].Conductors;
        var points = line.AsSpan(3);
        if (line[0] == '3')
        {
            var layer = LayerField().EnumerateMatches(points);
            var at = layer.MoveNext()
                ? layer.Current.Index
                : throw Error(
                    0,
                    "ipc356.syntax",
                    "The track is garbled: its net should be followed by a layer and a width, like L01 X150."
                );
            var number = int.Parse(points.Slice(at + 2, 2), CultureInfo.InvariantCulture);
            conductors.Add(new ConductorRecord(points[..at].Trim().ToString(), number, new PointChain()));
            points = points[(at + 4)..];
        }

        var conductor = conductors.LastOrDefault() ?? throw StrayContinuation();
        if (!conductor.Chain.Add(points))
        {
            throw Error(0, "ipc356.syntax", "The track is garbled: its points should be like X400Y250.");
        }
    }

    private void ReadOutline(bool isFirstLine, string rest)
    {
        var edge = Images[^1].Name == Image.Panel ? "PANEL_EDGE" : "BOARD_EDGE";
        var outlines = Images[^1].Outlines;
        if (isFirstLine)
        {
            _isInOutline = rest.StartsWith(edge, StringComparison.OrdinalIgnoreCase);
        }

        if (isFirstLine && _isInOutline)
        {
            outlines.Add(new PointChain());
            outlines[^1].Add(rest.AsSpan(edge.Length));
        }
        else if (_isInOutline && outlines.Count > 0)
        {
            outlines[^1].Add(rest);
        }
    }

    private InputException StrayContinuation() =>
        Error(0, "ipc356.syntax", "This continuation record has no first record before it.");

    private InputException Error(int column, string code, string message) =>
        source.ErrorAt(_lineStart + column, code, message, Errors.ExportAgain);

    [GeneratedRegex(@"^[ \t]*999([ \t]|$)", RegexOptions.Multiline | RegexOptions.RightToLeft)]
    private static partial Regex EndRecord();

    [GeneratedRegex(
        @"^309(?>\s*)((?<mirror>MY)|MN?)?(?>\s*)(R\s*(?<degrees>[0-9]{1,3}))?\s*"
            + @"X(?<x> {0,6}[-+]? {0,6}[0-9]{1,8})\s*Y(?<y> {0,6}[-+]? {0,6}[0-9]{1,8})$",
        AnyCase
    )]
    private static partial Regex StepRecord();

    [GeneratedRegex(@"\sL(0[1-9]|[1-9][0-9])\s+X", AnyCase)]
    private static partial Regex LayerField();

    [GeneratedRegex(@"^Number of etch Layers:\s*([0-9]{1,2})$", AnyCase)]
    private static partial Regex LayerComment();
}
