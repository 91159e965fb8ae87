using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>Says where an export differs from the one that is used. One of the two is then out of date.</summary>
internal sealed class ExportDifferences(BoardDraft used, BoardDraft other, ICollection<Finding> findings)
{
    /// <summary>Well above what IPC-D-356 rounds a position by, in millimetres.</summary>
    public const double SamePlace = 0.02;

    /// <summary>
    /// How far most of the pins that two exports share must be moved, to go from their places in one to those in the
    /// other.
    /// </summary>
    public static Point OriginShift(BoardDraft to, BoardDraft from) => Median(SharedPads(to, from));

    /// <summary>The warning that an export or a bill lists other parts than the export that is used.</summary>
    public static Finding PartsDiffer(string usedPath, string otherPath, List<string> differences)
    {
        var list = Prose.List(differences, separator: "; ");
        var message = $"This file's parts differ from those of {usedPath}: {list}.";
        return Difference(Severity.Warning, "input.parts-differ", message, usedPath, otherPath);
    }

    public void Report()
    {
        ReportNets();
        ReportParts();
        if (Moved() is [_, ..] moved)
        {
            Add(
                Severity.Warning,
                "input.places-differ",
                $"This file and {used.Path} give different positions for {Prose.List(moved)}."
            );
        }
    }

    private void ReportNets()
    {
        var comparison = new NetComparison(used, other);
        if (comparison.Pins is [_, ..] pins)
        {
            var nets = pins.SelectMany(pin => new[] { pin.Used, pin.Other }).OfType<string>().Distinct().ToList();
            var places = pins.ConvertAll(pin =>
                $"{pin.Pin} is on {pin.Other ?? "no net"} here and on {pin.Used ?? "no net"} there"
            );
            var where = Prose.List(places, most: 12, separator: "; ");
            var message = $"This file differs from {used.Path} in {Prose.Count(nets.Count, "net")}: {where}.";
            Add(Severity.Warning, "input.nets-differ", message, nets.FirstOrDefault());
        }

        if (comparison.Renamed is [_, ..] renamed)
        {
            var names = Prose.List(renamed.ConvertAll(net => $"{net.Other} is {net.Used}"), most: 4, separator: "; ");
            Add(
                Severity.Info,
                "input.net-names-differ",
                $"Some nets have different names in {used.Path}: {names}.",
                renamed[0].Used
            );
        }
    }

    private void ReportParts()
    {
        var pairs = SchematicFacts
            .Pairs(used, other)
            .Where(pair => pair.Symbol is not null && IsConnected(pair.Part))
            .OrderBy(pair => pair.Part.Reference, NaturalOrder.Instance)
            .ToList();
        var variants = used.VariantNames.Intersect(other.VariantNames, Variants.Names).ToList();
        List<string> differences =
        [
            .. pairs
                .Where(pair => pair.Part.IsDnp is { } ours && pair.Symbol!.IsDnp is { } theirs && ours != theirs)
                .Select(pair => $"{pair.Part.Reference} is DNP only {(pair.Part.IsDnp == true ? "there" : "here")}"),
            .. Lacking(other, used).Select(reference => $"{reference} is only here"),
            .. Lacking(used, other).Select(reference => $"{reference} is only there"),
            .. pairs
                .Where(pair => SchematicFacts.HaveOtherValues(pair.Part, pair.Symbol!))
                .Select(pair => $"{pair.Part.Reference} is {pair.Symbol!.Value} here and {pair.Part.Value} there"),
            .. variants.SelectMany(variant =>
                pairs
                    .Where(pair => DifferIn(variant, pair.Part, pair.Symbol!))
                    .Select(pair => $"{pair.Part.Reference} differs in the variant {variant}")
            ),
        ];
        if (differences.Count > 0)
        {
            findings.Add(PartsDiffer(used.Path, other.Path, differences));
        }
    }

    /// <summary>
    /// A part that the variant changes in neither export can differ only as it does in the default, which is said once.
    /// </summary>
    private static bool DifferIn(string variant, PartDraft part, PartDraft symbol)
    {
        var ours = Variants.In(part, variant);
        var theirs = Variants.In(symbol, variant);
        var isChanged = !ReferenceEquals(ours, part) || !ReferenceEquals(theirs, symbol);
        return isChanged && (ours.IsDnp != theirs.IsDnp || SchematicFacts.HaveOtherValues(ours, theirs));
    }

    /// <summary>The parts whose pads lie elsewhere, once a different origin is allowed for.</summary>
    private List<string> Moved()
    {
        var shared = SharedPads(used, other);
        var shift = new BoardCopy(Median(shared));
        return
        [
            .. shared
                .Where(pin => !pin.To.IsListedAs(PanelBuilder.Placed(pin.From, shift)))
                .Select(pin => pin.Part)
                .Distinct()
                .Order(NaturalOrder.Instance),
        ];
    }

    private static List<(string Part, Pad To, Pad From)> SharedPads(BoardDraft to, BoardDraft from)
    {
        var theirs = PadsByPin(from);
        return
        [
            .. PadsByPin(to)
                .Where(pin => theirs.ContainsKey(pin.Key))
                .Select(pin => (pin.Key.Part, pin.Value, theirs[pin.Key])),
        ];
    }

    private static Point Median(List<(string Part, Pad To, Pad From)> pins)
    {
        double Along(Func<Point, double> axis) =>
            pins.Select(pin => axis(pin.To.Position) - axis(pin.From.Position))
                .Order()
                .ElementAtOrDefault(pins.Count / 2);
        return new Point(Along(point => point.X), Along(point => point.Y));
    }

    private static Dictionary<(string Part, string Pin), Pad> PadsByPin(BoardDraft board) =>
        board
            .Parts.SelectMany(part =>
                part.Terminals.Where(terminal => terminal is { Pad: not null, Net: not null })
                    .Select(terminal => (Key: (part.Reference, terminal.Number), Pad: terminal.Pad!))
            )
            .GroupBy(pad => pad.Key)
            .Where(pads => pads.Count() == 1)
            .ToDictionary(pads => pads.Key, pads => pads.First().Pad);

    private static IEnumerable<string> Lacking(BoardDraft board, BoardDraft from) =>
        board
            .Parts.Where(IsConnected)
            .Select(part => part.Reference)
            .Except(from.Parts.Select(part => part.Reference))
            .Select(reference => reference.Length > 0 ? reference : "a part with no reference")
            .Order(NaturalOrder.Instance);

    private static bool IsConnected(PartDraft part) => part.Terminals.Any(terminal => terminal.Net is not null);

    private static Finding Difference(
        Severity severity,
        string code,
        string message,
        string usedPath,
        string otherPath
    ) =>
        new(severity, code, message)
        {
            File = otherPath,
            Remedy = $"The results follow {usedPath}. Export the older of the two files again.",
        };

    private void Add(Severity severity, string code, string message, string? net = null) =>
        findings.Add(Difference(severity, code, message, used.Path, other.Path) with { Net = net });
}
