using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.GCode;

/// <summary>
/// These files move a real probe, so a plan that one head from above cannot follow is refused whole, never trimmed to
/// fit.
/// </summary>
internal sealed class GCodeAdapter : Adapter<GCodeOptions>
{
    public override string Name => "gcode";

    public override string Description =>
        "The route of each side as G-code for one probe, with safe Z moves and your own measuring step.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        GCodeOptions options,
        CancellationToken cancellation
    )
    {
        var plan = results.Probe;
        if (Refusals(plan, options).ToList() is { Count: > 0 } refusals)
        {
            throw new InputException(refusals);
        }

        // A dry run has a name of its own, so that a cell never takes it for a test that every board passes.
        var stem = options.Measure.Count > 0 ? "probe" : "dry-run";
        return plan.Routes.Select(route =>
            OutputFile.Text(
                $"{stem}-{(route.Side == Sides.Top ? "top" : "bottom")}.gcode",
                string.Join('\n', new GCodeProgram(options, results, route).Lines()) + "\n"
            )
        );
    }

    private static IEnumerable<Finding> Refusals(ProbePlan plan, GCodeOptions options)
    {
        if (plan.Mode is ProbeMode.TwoProbes or ProbeMode.BareBoard)
        {
            yield return Refusal(
                "gcode.two-probes",
                "The route is for two probes, but G-code has no standard way to move a second probe.",
                "Set probe.mode to one-pad or every-pad, or use the template adapter."
            );
        }

        if (plan.Routes.Any(route => route.Side == Sides.Bottom) && !plan.Frame.MirrorBottom)
        {
            yield return Refusal(
                "gcode.bottom-not-mirrored",
                "The bottom route is not mirrored, so the probe would miss the pads on the turned board.",
                "In the design's tbridge.json, set probe.frame.mirrorBottom to true, or probe.sides to top."
            );
        }

        bool IsRouted(Sides side) => plan.Routes.Any(route => route.Side == side);
        foreach (
            var tallest in plan.TallestParts.Where(part =>
                IsRouted(part.Side) && part.Height >= options.SafeZ - options.ProbeZ
            )
        )
        {
            yield return Refusal(
                "gcode.too-low",
                FormattableString.Invariant(
                    $"{tallest.Part} is {tallest.Height:0.##} mm tall, so the probe would hit it at safeZ."
                ),
                "Raise safeZ. If that height is wrong, "
                    + "give the right one under probe.heights in the design's tbridge.json."
            );
        }

        var marks = plan
            .Fiducials.Where(mark => options.Align.Count > 0 && IsRouted(mark.Side))
            .Select(mark => mark.MachinePosition);
        var stops = plan.Routes.SelectMany(route => route.Stops).Select(stop => stop.MachinePosition);
        var places = marks.Concat(stops).Concat(plan.Machine.Home is { } home ? [home] : []);
        if (
            options.Limits is { } limits
            && places.Where(place => !limits.Contains(place)).ToList() is [var outside, ..]
        )
        {
            yield return Refusal(
                "gcode.outside-limits",
                $"The route goes to {GCodeProgram.Place(outside)}, outside the limits.",
                "In the design's tbridge.json, describe how the board lies in the machine with probe.frame."
            );
        }
    }

    private static Finding Refusal(string code, string cause, string remedy) =>
        new(Severity.Error, code, cause) { Remedy = remedy };
}
