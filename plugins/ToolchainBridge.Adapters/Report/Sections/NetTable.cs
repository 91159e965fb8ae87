using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Nets;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>The frame and the data of the table of nets, whose rows net-table.js makes.</summary>
internal static class NetTable
{
    private static readonly string[] Tests = ["Boundary scan", "Flying probe", "BIST, once inserted"];
    private static readonly string[] FaultKinds = ["Shorts", "Opens", "Stuck-at"];

    public static Markup Of(IReadOnlyList<NetRow> rows)
    {
        var grades = Markup.Each(Legends.Grades, grade => $"<option value='{(int)grade.Grade}'>{grade.Name}</option>");
        var testHeadings = Markup.Each(Tests, test => $"<th colspan='3' class='test'>{test}</th>");
        var faultHeadings = Markup.Each(Enumerable.Range(0, Tests.Length * FaultKinds.Length), column =>
            $"""<th data-sort="{column}"><button>{FaultKinds[column % FaultKinds.Length]}</button></th>"""
        );
        return $"""
            <div id="net-list"><div class="strip">
            <div><h2>Nets</h2>
            <select id="grade" aria-label="Which nets to list"><option value="">All</option>{grades}</select>
            <output id="count"></output></div>
            <div id="details" aria-live="polite"></div></div>
            <div id="scroller"><table id="nets" class="list">
            <colgroup><col class="grade"><col class="name"><col class="pins">
            <col span="3" class="scan"><col span="6" class="kind"><col></colgroup>
            <thead>
            <tr>{Heading("grade", "Tested")}{Heading("name", "Net")}{Heading("pins", "Joints proved")}
            {testHeadings}{Heading("missed", "Missed by scan")}</tr>
            <tr>{faultHeadings}</tr>
            </thead><tbody></tbody></table></div>
            {Page.Data("net-data", NetTableData.Of(rows))}
            </div>
            """;
    }

    private static Markup Heading(string sortKey, string name) =>
        $"""<th rowspan="2" data-sort="{sortKey}"><button>{name}</button></th>""";
}
