using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Report.Pictures;

/// <summary>
/// What report.js draws over the board in the view by net: the probes' paths and the test points to add.
/// </summary>
internal sealed record ProbeOverlay(
    IReadOnlyList<ProbeOverlay.DrawnPath> Routes,
    IReadOnlyList<ProbeOverlay.DrawnMark> Marks
)
{
    public static ProbeOverlay Of(ProbePlan plan, IReadOnlyList<TestPoint> testPoints)
    {
        // A program is drawn only when there is no route, because its many short moves would hide the route.
        var paths = plan is { Routes.Count: 0, Program: { } program }
            ? PathsOf(program)
            : plan.Routes.SelectMany(PathsOf);
        var marks = testPoints.Where(point => point.Position is not null).Select(MarkOf);
        return new ProbeOverlay([.. paths], [.. marks]);
    }

    private static DrawnMark MarkOf(TestPoint point) =>
        new(point.Marker, point.Net.Name, point.Advice, PictureBuilder.Line([point.Position!.Value]), point.Side);

    /// <summary>The closed path of the one probe, or of the left probe and the right one.</summary>
    private static IEnumerable<DrawnPath> PathsOf(ProbeRoute route)
    {
        var left = route.Stops.Select(stop => stop.Pad.Position);
        var fromHome = route.HomeOnBoard is { } home ? left.Prepend(home) : left;
        yield return new DrawnPath(route.Side, PictureBuilder.Line(fromHome), IsSecond: false);
        if (route.Stops[0].Second is not null)
        {
            var right = route.Stops.Select(stop => stop.Second!.Pad.Position);
            yield return new DrawnPath(route.Side, PictureBuilder.Line(right), IsSecond: true);
        }
    }

    /// <summary>The pads that each probe of each side touches in turn.</summary>
    private static IEnumerable<DrawnPath> PathsOf(ProbeProgram program)
    {
        foreach (var side in program.Steps.GroupBy(step => step.FirstSide, step => step.First.Pad.Position))
        {
            yield return new DrawnPath(side.Key, PictureBuilder.Line(side), IsSecond: false);
        }

        foreach (var side in program.Steps.GroupBy(step => step.SecondSide, step => step.Second.Pad.Position))
        {
            yield return new DrawnPath(side.Key, PictureBuilder.Line(side), IsSecond: true);
        }
    }

    internal sealed record DrawnPath(Sides On, double[] Line, bool IsSecond);

    internal sealed record DrawnMark(string Label, string Net, string Advice, double[] At, Sides On);
}
