using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Joints;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>
/// Every part, with its joints and its tests. The chips are in view, and the other parts are folded away.
/// </summary>
internal static class PartSection
{
    private enum PartClass
    {
        Chip,
        Unknown,
        Connector,
        Discrete,
        Unfitted,
    }

    public static Markup Of(IReadOnlyList<PartJoints> parts)
    {
        var classes = parts.OrderByDescending(part => part.Joints.Count).ToLookup(ClassOf);
        var chips = classes[PartClass.Chip]
            .OrderByDescending(part => part.Part.Kind == PartJoints.ScanDeviceKind)
            .ThenByDescending(part => part.ProvedJoints)
            .ToList();
        var unknown = classes[PartClass.Unknown].OrderByDescending(part => part.BlockedNets ?? 0).ToList();
        Markup advice = $"""
            <p>These parts have no model, so the tests leave alone any net that they might drive. To test those nets,
            name a matching model under <code>scan.models</code>, or write one (see <code>docs/part-models.md</code>).
            If you are sure that a part does not drive, or is not fitted, set it to <code>"quiet"</code> or
            <code>"unfitted"</code> under <code>scan.parts</code>.</p>
            """;
        return $"""
            <section id="parts"><h2>Parts</h2>
            {InView("Scan devices and recognised chips", chips, Markup.None)}
            {InView("Unknown parts", unknown, advice)}
            {Folded("Connectors and test points", [.. classes[PartClass.Connector]])}
            {Folded("Passive and discrete parts", [.. classes[PartClass.Discrete]])}
            {Folded("Unfitted parts", [.. classes[PartClass.Unfitted]])}
            {Markup.If(parts.Count == 0, $"<p class='empty'>The exports name no parts.</p>")}
            </section>
            """;
    }

    /// <summary>A kind that is not named here is listed with the chips, where it cannot be overlooked.</summary>
    private static PartClass ClassOf(PartJoints part) =>
        part.Part.Kind switch
        {
            _ when !part.Part.IsFitted => PartClass.Unfitted,
            _ when part.BlockedNets is not null => PartClass.Unknown,
            "unknown" => PartClass.Unknown,
            "connector" => PartClass.Connector,
            "resistor" or "capacitor" or "wire" or "link" or "net-tie" => PartClass.Discrete,
            "diode" or "led" or "esd-array" or "transistor" or "crystal" or "oscillator" => PartClass.Discrete,
            "button" or "switch" or "battery" or "mechanical" => PartClass.Discrete,
            _ => PartClass.Chip,
        };

    private static Markup InView(string title, List<PartJoints> parts, Markup advice) =>
        Markup.If(parts.Count > 0, $"<h3>{title} {Totals(parts)}</h3>{advice}{LongTable.Of(parts, "part", Table)}");

    private static Markup Folded(string title, List<PartJoints> parts) =>
        Markup.If(
            parts.Count > 0,
            $"""<details class="group"><summary><b>{title}</b> {Totals(parts)}</summary>{Table(parts)}</details>"""
        );

    private static Markup Totals(List<PartJoints> parts)
    {
        var joints = parts.Sum(part => part.Joints.Count);
        Markup proved = $", {parts.Sum(part => part.ProvedJoints):N0} of {Prose.Count(joints, "joint")} proved";
        return $"""<span class="totals">{Prose.Count(parts.Count, "part")}{Markup.If(joints > 0, proved)}</span>""";
    }

    private static Markup Table(IEnumerable<PartJoints> parts) =>
        $"""
            <table class="list parts"><thead><tr><th>Part</th><th>Recognised as (model)</th><th>Evidence</th>
            <th class="number">Joints proved</th><th></th><th>Tests, or why it has none</th></tr></thead>
            {Markup.Each(parts, Row)}
            </table>
            """;

    private static Markup Row(PartJoints row)
    {
        var part = row.Part;
        var hasOwnModel = part.Model is not null && part.Model != part.Kind;
        var model = Markup.If(hasOwnModel, $" <span>({part.Model})</span>");
        var joints = row.Joints.Count;
        var count = joints == 0 ? $"–" : (Markup)$"{row.ProvedJoints:N0} of {joints:N0}";
        var bar = joints == 0 ? Markup.None : Bars.Share(100.0 * row.ProvedJoints / joints);
        var why = Markup.If(row.WhyUntested.Length > 0, $"<span>{row.WhyUntested}</span>");
        return $"""
            <tr><td>{BoardLink.ToPart(part.Reference)} {row.Value}</td><td>{Words.PartKind(part.Kind)}{model}</td>
            <td>{part.Evidence}</td><td class="number">{count}</td><td>{bar}</td>
            <td>{string.Join(", ", row.Tests)} {why}</td></tr>
            """;
    }
}
