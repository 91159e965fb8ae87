using Fluid.Values;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Template;

/// <summary>The <c>probe</c> of a <see cref="TemplateModel"/>.</summary>
internal static class ProbeModel
{
    public static object Of(ProbePlan plan, FluidValue[] routes) =>
        new
        {
            mode = plan.Mode,
            assembled = plan.Assembled,
            machine = plan.Machine.Name,
            units = plan.Frame.Units,
            mirrorBottom = plan.Frame.MirrorBottom,
            home = plan.Machine.Home is { } home ? BoardModel.Point(home) : null,
            seconds = plan.Seconds,
            routes,
            unprobed = plan
                .Nets.Where(net => net.Exclusion is not null)
                .Select(net => new { net = net.Name, reason = net.Exclusion!.Reason }),
        };

    public static object Route(ProbeRoute route) =>
        new
        {
            side = route.Side,
            length = route.Cost.Length,
            seconds = route.Cost.Seconds,
            stops = route.Stops.Select((stop, index) => Stop(stop, index + 1)),
        };

    private static object Stop(ProbeStop stop, int step) =>
        new
        {
            step,
            net = stop.Net,
            part = stop.Pad.Part,
            pin = stop.Pad.Pin,
            x = stop.MachinePosition.X,
            y = stop.MachinePosition.Y,
            pad = BoardModel.Pad(stop.Pad),
            second = stop.Second is null ? null : Stop(stop.Second, step),
        };
}
