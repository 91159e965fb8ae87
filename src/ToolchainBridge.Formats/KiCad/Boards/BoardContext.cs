using System.Globalization;
using System.Text;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// What the head of a board file says about the items after it: the version, layers, net names, origin and solder mask.
/// </summary>
internal sealed class BoardContext(BoardValues values)
{
    /// <summary>
    /// The last file version in which a margin of 0 on a pad or footprint means that it has none of its own.
    /// </summary>
    private const int LastWithZeroAsUnset = 20240201;

    private readonly Dictionary<string, Sides> _copperLayers = new()
    {
        ["F.Cu"] = Sides.Top,
        ["B.Cu"] = Sides.Bottom,
        ["*.Cu"] = Sides.Both,
        ["F&B.Cu"] = Sides.Both,
    };

    private readonly Dictionary<int, string> _nets = [];

    /// <summary>The file format's number: a date since KiCad 5.</summary>
    public int Version { get; private set; }

    /// <summary>
    /// The KiCad release that writes this format; development builds count with the release that they led to.
    /// </summary>
    public int Release =>
        Version switch
        {
            <= 4 => 4,
            <= 20171130 => 5,
            <= 20211014 => 6,
            <= 20221018 => 7,
            <= 20240108 => 8,
            <= 20241229 => 9,
            _ => 10,
        };

    public BoardValues Values => values;

    /// <summary>The copper layers from top to bottom, as items name them.</summary>
    public List<string> Stack { get; private set; } = ["F.Cu", "B.Cu"];

    /// <summary>How far a mask opening reaches beyond a pad or via that does not say otherwise.</summary>
    public double MaskMargin { get; private set; }

    public Point Origin { get; private set; }

    /// <summary>The sides on which mask covers a via that does not say otherwise.</summary>
    public Sides Tenting { get; private set; } = Sides.Both;

    /// <summary>
    /// From KiCad's page to the board's frame, rounded to KiCad's own nanometre. Adding zero turns -0 into 0.
    /// </summary>
    public Point ToBoard(Point page) =>
        new(Math.Round(page.X - Origin.X, 6) + 0.0, Math.Round(Origin.Y - page.Y, 6) + 0.0);

    /// <summary>The outer sides that a copper layer stands for; null for any other layer.</summary>
    public Sides? CopperSides(string layer) =>
        _copperLayers.TryGetValue(layer, out var sides) ? sides
        : layer.EndsWith(".Cu", StringComparison.Ordinal) ? Sides.None
        : null;

    public void ReadVersion(SExpressionScanner scanner)
    {
        Version = Integer(scanner.Word()) ?? throw scanner.Error("The file's version is not a number.");
        scanner.Close();
    }

    /// <summary>
    /// Up to KiCad 5, items name a copper layer as the user renamed it. Its number then says which side it is.
    /// </summary>
    public void ReadLayers(SExpressionScanner scanner)
    {
        var (top, bottom) = Version is > 0 and < 4 ? (15, 0) : (0, Release >= 9 ? 2 : 31);
        List<string> stack = [];
        while (scanner.Open(out var keyword))
        {
            var number = Integer(keyword);
            var name = scanner.Text();
            var type = scanner.Text();
            if (type is "signal" or "power" or "mixed" or "jumper")
            {
                stack.Add(name);
                _copperLayers.TryAdd(
                    name,
                    number == top ? Sides.Top
                        : number == bottom ? Sides.Bottom
                        : Sides.None
                );
            }

            scanner.Close();
        }

        int Depth(string layer) =>
            _copperLayers[layer] switch
            {
                Sides.Top => 0,
                Sides.Bottom => 2,
                _ => 1,
            };
        Stack = stack.Count > 0 ? [.. stack.Distinct().OrderBy(Depth)] : Stack;
    }

    public void ReadSetup(SExpressionScanner scanner)
    {
        while (scanner.Open(out var keyword))
        {
            if (keyword.SequenceEqual("tenting"u8))
            {
                Tenting = ReadTenting(scanner);
            }
            else if (keyword.SequenceEqual("pcbplotparams"u8))
            {
                ReadPlotParameters(scanner);
            }
            else
            {
                Origin = keyword.SequenceEqual("aux_axis_origin"u8) ? Placement.Read(scanner).At : Origin;
                MaskMargin = keyword.SequenceEqual("pad_to_mask_clearance"u8) ? scanner.Number() : MaskMargin;
                scanner.Close();
            }
        }
    }

    /// <summary>Reads the margin of a pad or footprint; null when it follows the footprint's or the board's.</summary>
    public double? ReadOwnMaskMargin(SExpressionScanner scanner) =>
        scanner.Number() is var margin && (margin != 0 || Version > LastWithZeroAsUnset) ? margin : null;

    /// <summary>
    /// KiCad 9 lists the tented sides. KiCad 10 says yes or no for each, or none to follow the board.
    /// </summary>
    public Sides ReadTenting(SExpressionScanner scanner)
    {
        var tented = scanner.AtList ? Tenting : Sides.None;
        while (scanner.AtAtom)
        {
            tented |= Side(scanner.Word());
        }

        while (scanner.Open(out var keyword))
        {
            var side = Side(keyword);
            tented = scanner.Text() switch
            {
                "yes" => tented | side,
                "no" => tented & ~side,
                _ => tented,
            };
            scanner.Close();
        }

        return tented;
    }

    /// <summary>
    /// Reads <c>(net 3 "GND")</c>, a via's <c>(net 3)</c>, or KiCad 10's <c>(net "GND")</c>. Null is no net.
    /// </summary>
    public string? ReadNet(SExpressionScanner scanner)
    {
        var isName = scanner.AtString;
        var start = scanner.Mark;
        var first = scanner.Text();
        string? name;
        if (isName || !int.TryParse(first, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var code))
        {
            if (scanner.AtAtom || scanner.AtList)
            {
                scanner.Mark = start;
                first = values.Last();
            }

            name = first.Length > 0 ? first : null;
        }
        else if (scanner.AtAtom && values.Last() is { Length: > 0 } given)
        {
            name = given;
            _nets.TryAdd(code, given);
        }
        else
        {
            name = code > 0 ? _nets.GetValueOrDefault(code) ?? KiCadText.UnnamedNet(first) : null;
        }

        scanner.Close();
        return name;
    }

    /// <summary>Up to KiCad 8, vias are open only if the plot settings put them on the mask layers.</summary>
    private void ReadPlotParameters(SExpressionScanner scanner)
    {
        while (scanner.Open(out var keyword))
        {
            if (keyword.SequenceEqual("viasonmask"u8))
            {
                Tenting = scanner.Text() is "true" or "yes" ? Sides.None : Sides.Both;
            }

            scanner.Close();
        }
    }

    private static Sides Side(ReadOnlySpan<byte> word) =>
        Ascii.Equals(word, "front") ? Sides.Top
        : Ascii.Equals(word, "back") ? Sides.Bottom
        : Sides.None;

    private static int? Integer(ReadOnlySpan<byte> word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
