using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Bist;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>What BIST would add to each part, and how near its generators come to the wanted activity.</summary>
internal static class BistSection
{
    public static Markup Of(BistPlan plan)
    {
        Markup noPlan = $"""
            <p class="empty">There is no BIST plan. It needs a net that is safe to drive, and that joins two FPGAs or
            two pins of one FPGA.</p>
            """;
        var content = plan.Parts.Count > 0 ? Plan(plan) : noPlan;
        return $"""<section id="bist"><h2>Built-in self-test</h2>{content}</section>""";
    }

    private static Markup Plan(BistPlan plan) =>
        $"""
            <p>This is a plan, which tests nothing until you build its Verilog into the parts. It would test
            {Prose.Count(plan.Nets.Count(net => net.IsTested), "net")} at {plan.ClockMhz} MHz in
            {Prose.Time(plan.PassSeconds)}. With the steps that locate a fault, it would take
            {Prose.Time(plan.TestSeconds)}.</p>
            <div class="pair">{Activity(plan)}
            <table class="list"><thead><tr><th>Part</th><th>Control</th><th class="number">Pins</th>
            <th class="number">Gates (approx.)</th><th class="number">Flip-flops</th></tr></thead>
            {Markup.Each(plan.Parts, Part)}
            </table></div>
            {Markup.If(plan.Conditions.Count > 0, Conditions(plan))}
            """;

    private static Markup Part(BistPart part) =>
        $"""
            <tr><td>{part.Part}</td><td>{Access(part.Access)}</td>
            <td class="number">{Share(part.Fit?.PinsUsed ?? part.Cells, part.Fit?.Pins)}</td>
            <td class="number">{part.Gates:N0}</td>
            <td class="number">{Share(part.FlipFlops, part.Fit?.FlipFlops)}</td></tr>
            """;

    private static Markup Conditions(BistPlan plan)
    {
        var items = Markup.Each(plan.Conditions, condition => $"<li>{condition}</li>");
        return $"<h3>What the fixture must do</h3><ul>{items}</ul>";
    }

    private static string Share(int used, int? available) =>
        available is null ? Invariant($"{used:N0}") : Invariant($"{used:N0} of {available:N0}");

    private static string Access(BistAccess access) =>
        access switch
        {
            BistAccess.Bscane2 => "BSCANE2",
            BistAccess.Jtagg => "JTAGG",
            BistAccess.VirtualJtag => "Virtual JTAG",
            BistAccess.RunBist => "RUNBIST",
            _ => "Pins",
        };

    private static Markup Activity(BistPlan plan)
    {
        var lines = plan
            .Nets.Where(net => net.Activity is not null)
            .Select(net => (net.Name, Activity: net.Activity!))
            .ToList();
        var columns = lines.ConvertAll(line => new ChartColumn(
            line.Name,
            line.Activity.Achieved,
            Invariant($"{line.Name}: wanted {line.Activity.Wanted:0.000}, achieved {line.Activity.Achieved:0.000}"),
            line.Activity.Wanted
        ));
        var highest = lines
            .Select(line => Math.Max(line.Activity.Wanted, line.Activity.Achieved))
            .DefaultIfEmpty()
            .Max();
        var error = lines
            .Select(line => Math.Abs(line.Activity.Wanted - line.Activity.Achieved))
            .DefaultIfEmpty()
            .Max();
        var assumed = lines.Count(line => line.Activity.IsAssumed);
        const string Caption =
            "The chance that each net switches in a cycle: achieved (column) and wanted (black line)";
        var chart = new ColumnChart(Caption, columns, Top: Math.Max(Math.Ceiling(highest * 10), 1) / 10)
        {
            HasNames = true,
        };
        Markup advice = $"""
            The wanted activity of {Prose.Count(assumed, "net")} is assumed. To give the real activity, name a switching
            profile or a VCD file under <code>bist.activity</code>.
            """;
        return $"""
            <div>{chart.Draw()}<p class="note">The largest difference is {error:0.000}.
            {Markup.If(assumed > 0, advice)}</p></div>
            """;
    }
}
