using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Formats;
using ToolchainBridge.Messages;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Inspection;

/// <summary>
/// The output of <c>inspect</c> for people: enough to see at a glance that a file was read correctly.
/// </summary>
internal static class ExportSummary
{
    public static void Print(TextWriter output, string path, Export export)
    {
        output.WriteLine(FindingPrinter.Printable($"{path}: {export.Description}"));
        var rows = export.Device is { } device ? Rows(device) : Rows(export.Board!);
        TextTable.WriteWrapped(
            output,
            rows.Where(row => row.Text.Length > 0).Select(row => new[] { row.Label, row.Text })
        );
    }

    /// <summary>
    /// The distinct part-and-pin pairs on nets, as the export names them: pin <c>5#2</c> is pin 5 once more.
    /// </summary>
    public static int ConnectedPins(Board board) =>
        board
            .Nets.SelectMany(net => net.Pins)
            .DistinctBy(pin => (pin.Part, pin.Number.StartsWith('#') ? pin.Number : pin.Number.Split('#')[0]))
            .Count();

    private static IEnumerable<(string Label, string Text)> Rows(Board board)
    {
        yield return (
            "Panel",
            board.Panel is { } panel
                ? Invariant($"{panel.Copies.Count} boards; the figures below are for the whole panel")
                : ""
        );
        board = board.Panel?.Whole ?? board;
        var typed = board.Nets.SelectMany(net => net.Pins).Count(pin => pin.Type != PinType.Unknown);
        yield return ("Parts", Counts(board.Parts.Count, (board.Parts.Count(part => part.IsDnp), "marked DNP")));
        yield return ("Nets", Counts(board.Nets.Count, (board.Nets.Count(net => net.Pins.Count == 1), "with one pin")));
        yield return ("Pins on nets", Counts(ConnectedPins(board), (typed, "with a type")));
        var largest = board.Parts.Where(part => part.Pins.Count > 2).OrderByDescending(part => part.Pins.Count).Take(3);
        yield return ("Largest parts", string.Join(", ", largest.Select(Describe)));
        if (board.Pads.Count == 0)
        {
            yield return ("Pads", "none, so a probe route needs a layout or an IPC-D-356 file too");
            yield break;
        }

        int Pads(PadKind kind) => board.Pads.Count(pad => pad.Kind == kind);
        int Open(Sides side) => board.Pads.Count(pad => pad.Access.HasFlag(side));
        yield return (
            "Pads",
            Counts(
                board.Pads.Count,
                (Pads(PadKind.Surface), "surface"),
                (Pads(PadKind.ThroughHole), "through-hole"),
                (Pads(PadKind.Via), "via"),
                (Pads(PadKind.Hole), "hole")
            )
        );
        yield return ("Free of mask", Invariant($"{Open(Sides.Top)} on top, {Open(Sides.Bottom)} on the bottom"));
        yield return board.Outline.Count > 0
            ? ("Outline", Extent([.. board.Outline.SelectMany(line => line)]))
            : ("Pads span", Extent([.. board.Pads.Select(pad => pad.Position)]));
    }

    private static IEnumerable<(string Label, string Text)> Rows(BsdlDevice device)
    {
        int Ports(params CellFunction[] functions) =>
            device
                .Cells.Where(cell => cell.Port is not null && functions.Contains(cell.Function))
                .DistinctBy(cell => cell.Port)
                .Count();
        var driven = Ports(CellFunction.Output2, CellFunction.Output3, CellFunction.Bidir);
        var read = Ports(CellFunction.Input, CellFunction.Clock, CellFunction.ObserveOnly, CellFunction.Bidir);
        var tap = device.Tap;
        yield return ("Entity", device.Entity);
        yield return (
            "Packages",
            string.Join(", ", device.PinMaps.Select(map => Invariant($"{map.Package} ({map.Pins.Count} pins)")))
        );
        yield return (
            "TAP",
            string.Join(", ", new[] { tap.Tdi, tap.Tdo, tap.Tms, tap.Tck, tap.Trst }.OfType<string>())
                + (device.MaxTckHertz is { } hertz ? Invariant($"; up to {hertz / 1e6:0.###} MHz") : "")
        );
        yield return ("IDCODE", device.IdCode ?? "none");
        yield return ("Instructions", Invariant($"{device.Opcodes.Count}, of {device.InstructionLength} bits"));
        yield return ("EXTEST", string.Join(", ", device.Opcodes.GetValueOrDefault("EXTEST", ["none"])));
        yield return ("Cells", Invariant($"{device.BoundaryLength}, which drive {driven} ports and read {read}"));
        yield return (
            "Differential",
            device.DifferentialPairs.Count > 0 ? Invariant($"{device.DifferentialPairs.Count} pairs") : ""
        );
        yield return ("Scan needs", string.Join("; or ", device.CompliancePatterns.Select(Describe)));
        yield return ("Maker warns", device.DesignWarning ?? "");
    }

    private static string Describe(Part part)
    {
        var name = $"{part.Reference} {part.Value}".TrimEnd();
        return Invariant($"{name} ({part.Pins.Count} pins)");
    }

    private static string Describe(IReadOnlyDictionary<string, bool> compliancePattern)
    {
        var ports = compliancePattern.OrderBy(port => port.Key, StringComparer.Ordinal);
        return string.Join(", ", ports.Select(port => $"{port.Key} {(port.Value ? "high" : "low")}"));
    }

    private static string Counts(int total, params (int Count, string Label)[] shares)
    {
        var detail = string.Join(
            ", ",
            shares.Where(share => share.Count > 0).Select(share => Invariant($"{share.Count} {share.Label}"))
        );
        return detail.Length > 0 ? Invariant($"{total} ({detail})") : Invariant($"{total}");
    }

    private static string Extent(List<Point> points)
    {
        var left = points.Min(point => point.X);
        var bottom = points.Min(point => point.Y);
        var width = points.Max(point => point.X) - left;
        var height = points.Max(point => point.Y) - bottom;
        return Invariant($"{width:0.0} x {height:0.0} mm, from ({left:0.0}, {bottom:0.0})");
    }
}
