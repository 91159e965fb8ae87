using System.Globalization;
using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.GCode;

/// <summary>
/// The program for one side. It is always in millimetres, whatever the design asks for: the same measuring step serves
/// every design, and its numbers must not change their meaning.
/// </summary>
internal sealed class GCodeProgram(GCodeOptions options, DesignResults results, ProbeRoute route)
{
    private bool IsDryRun => options.Measure.Count == 0;

    private ProbePlan Plan => results.Probe;

    private bool IsMarlin => options.Dialect == GCodeDialect.Marlin;

    /// <summary>
    /// On Marlin a G0 keeps the feed of the last G1, so every move after the first pad would be as slow as the
    /// lowering.
    /// </summary>
    private double? TravelFeed =>
        options.TravelFeed ?? (IsMarlin ? 60 * Math.Min(Plan.Machine.SpeedX, Plan.Machine.SpeedY) : null);

    private IEnumerable<Fiducial> Fiducials =>
        Plan.Fiducials.Where(mark => mark.Side == route.Side && IsProbed(mark.Pad));

    public static string Place(Point point) => $"X{Number(point.X)} Y{Number(point.Y)}";

    /// <summary>Only numbers reach a user's line. A name could become a statement there.</summary>
    public static string Fill(string line, int step, int copy, Point place) =>
        line.Replace("{step}", step.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal)
            .Replace("{copy}", copy.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal)
            .Replace("{x}", Number(place.X), StringComparison.Ordinal)
            .Replace("{y}", Number(place.Y), StringComparison.Ordinal);

    public IEnumerable<string> Lines() =>
        [
            .. Heading(),
            .. Modes(),
            .. Lift(),
            .. options.Start.Count > 0 ? options.Start.Concat(Lift()) : [],
            .. Fiducials.SelectMany((mark, index) => Align(mark, index + 1)),
            .. route.Stops.SelectMany((stop, index) => IsProbed(stop.Pad) ? Visit(stop, index + 1) : []),
            Rapid(Place(Plan.Machine.Home ?? route.Stops[0].MachinePosition)),
            .. options.End ?? [IsMarlin ? "M400" : "M2"],
        ];

    private static string Number(double value) => Decimals.Plain(value, 4);

    /// <summary>
    /// A comment is no safe place for any text: Grbl acts on !, ? and ~ wherever they stand, Marlin reads * as a
    /// checksum, and LinuxCNC obeys comments that start with certain words. So few characters are let through, and our
    /// own word comes first.
    /// </summary>
    private static string ForComment(string name, int longest) =>
        FormatNames.Fit(name, c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '+' or '-' or '/', longest);

    private bool IsProbed(Pad pad) => !options.SkipCopies.Contains(pad.Copy);

    private IEnumerable<string> Heading()
    {
        var places = route.Stops.Select(stop => stop.MachinePosition).ToList();
        yield return $"; Design {ForComment(results.Name, 50)}";
        yield return Plan.Assembled ? "; Assembled board" : "; BARE BOARD ONLY: stops may lie under parts";
        yield return route.Side == Sides.Top ? "; Top side up" : "; Bottom side up, turned over left to right";
        yield return $"; From {Place(new Point(places.Min(p => p.X), places.Min(p => p.Y)))}"
            + $" to {Place(new Point(places.Max(p => p.X), places.Max(p => p.Y)))}";
        if (results.Board.Panel is { } panel)
        {
            var skipped = Enumerable.Range(1, panel.Copies.Count).Count(options.SkipCopies.Contains);
            yield return Invariant($"; Panel of {panel.Copies.Count} copies, with {skipped} skipped");
        }

        foreach (var tallest in Plan.TallestParts.Where(part => part.Side == route.Side))
        {
            yield return $"; Tallest part of known height {ForComment(tallest.Part, 16)}, {Number(tallest.Height)} mm";
        }

        yield return IsDryRun
            ? "; DRY RUN: nothing is touched or measured"
            : "; Home the machine and set its zero first";
    }

    /// <summary>
    /// Feeds are by the minute. LinuxCNC would otherwise round the corners between moves, and so scrape the probe
    /// along.
    /// </summary>
    private IEnumerable<string> Modes() =>
        options.Dialect switch
        {
            GCodeDialect.Grbl => ["G94"],
            GCodeDialect.Linuxcnc => ["G94", "G61"],
            _ => [],
        };

    private IEnumerable<string> Align(Fiducial mark, int number)
    {
        var comment = Invariant(
            $"; Fiducial {number} {ForComment(mark.Pad.Part ?? "frame", 16)} at {Place(mark.MachinePosition)}"
        );
        return options.Align.Count == 0
            ? [comment]
            :
            [
                comment,
                Rapid(Place(mark.MachinePosition)),
                .. Wait(seconds: null),
                .. options.Align.Select(line => Fill(line, number, mark.Pad.Copy, mark.MachinePosition)),
                .. Lift(),
            ];
    }

    // A user's lines may leave the machine in inches or in relative moves, so both are set again after them.
    private IEnumerable<string> Lift() => ["G21", "G90", Rapid($"Z{Number(options.SafeZ)}")];

    private IEnumerable<string> Visit(ProbeStop stop, int step)
    {
        var pad = stop.Pad.Part is null ? "" : " " + ForComment($"{stop.Pad.Part}.{stop.Pad.Pin}", 16);
        IEnumerable<string> approach =
        [
            Invariant($"; Step {step} {ForComment(stop.Net, 36)}{pad}"),
            Rapid(Place(stop.MachinePosition)),
        ];
        return IsDryRun
            ? approach
            :
            [
                .. approach,
                $"G1 Z{Number(options.ProbeZ!.Value)} F{Number(options.ProbeFeed)}",
                .. Wait(options.Dwell),
                .. options.Measure.Select(line => Fill(line, step, stop.Pad.Copy, stop.MachinePosition)),
                .. Lift(),
            ];
    }

    /// <summary>
    /// A controller queues its moves, and may run the user's lines before the probe has arrived. A dwell waits for
    /// them.
    /// </summary>
    private IEnumerable<string> Wait(double? seconds) =>
        (options.Dialect, seconds) switch
        {
            (null, _) => [],
            (GCodeDialect.Marlin, null) => ["M400"],
            (GCodeDialect.Marlin, { } dwell) => [$"G4 P{Number(Math.Ceiling(Math.Round(dwell * 1000, 6)))}"],
            _ => [$"G4 P{Number(seconds ?? 0)}"],
        };

    private string Rapid(string target) => TravelFeed is { } feed ? $"G0 {target} F{Number(feed)}" : $"G0 {target}";
}
