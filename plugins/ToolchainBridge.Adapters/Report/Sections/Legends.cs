using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Joints;
using ToolchainBridge.Adapters.Report.Nets;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>The legends of the picture's two views. Each colour is a button that picks out its pads.</summary>
internal static class Legends
{
    public static readonly IReadOnlyList<(NetGrade Grade, string Name)> Grades =
    [
        (NetGrade.Fully, "Fully"),
        (NetGrade.Partly, "Partly"),
        (NetGrade.ProbeOnly, "Probe only"),
        (NetGrade.Untested, "Out of reach"),
        (NetGrade.NotCounted, "One pin"),
    ];

    /// <param name="pins">How many pins the board has, joints or not.</param>
    public static Markup OfJoints(JointGroups groups, int pins)
    {
        var joints = groups.Proved.Sum(group => group.Joints.Count) + groups.Unproved.Joints.Count;
        return $"""
            <div class="legend" data-legend="joints">
            {Markup.If(groups.Proved.Count > 0, $"<span>Proved by</span>")}
            {Markup.Each(groups.Proved.Append(groups.Unproved), EntryOf)}
            {Entry("uncounted", "Not counted (supply, unused or unfitted)", pins - joints)}
            </div>
            """;

        static Markup EntryOf(JointGroup group) => Entry(group.Style, group.Label, group.Joints.Count);
    }

    public static Markup OfNets(IReadOnlyList<NetRow> rows, bool hasTestPoints, bool hasRoutes)
    {
        Markup testPoint = $"""<span><i class="key ring"></i>Add a test point</span>""";
        Markup route = $"""
            <label><input id="route" type="checkbox" checked><i class="key route"></i>Probe route</label>
            """;
        return $"""
            <div class="legend" data-legend="nets" hidden><span>Nets tested</span>
            {Markup.Each(Grades, grade => EntryOf(grade.Grade, grade.Name))}
            {Markup.If(hasTestPoints, testPoint)}{Markup.If(hasRoutes, route)}
            </div>
            """;

        Markup EntryOf(NetGrade grade, string name) =>
            Entry($"grade-{(int)grade}", name, rows.Count(row => row.Grade == grade));
    }

    private static Markup Entry(string style, string label, int count) =>
        $"""<button data-style="{style}"><i class="key {style}"></i>{label} <b>{count:N0}</b></button>""";
}
