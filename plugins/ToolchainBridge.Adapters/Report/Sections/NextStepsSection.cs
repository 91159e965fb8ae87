using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>Every next step, the greatest gain first, with how to take it and what must be true of the board.</summary>
internal static class NextStepsSection
{
    public static Markup Of(IReadOnlyList<NextStep> steps)
    {
        Markup section = $"""
            <section id="steps"><h2>Next steps, ranked by joints gained</h2>
            {LongTable.Of(steps, "step", Table)}
            <p class="note">Each gain is for that step alone, so the gains do not add up. "Up to" marks an estimate of
            the most that a step can give. The other gains were counted by planning the tests with that step taken.</p>
            </section>
            """;
        return Markup.If(steps.Count > 0, section);
    }

    private static Markup Table(IEnumerable<NextStep> steps) =>
        $"""
            <table class="list steps"><thead><tr><th class="number">More joints proved</th>
            <th class="number">More nets tested for shorts</th><th>Needs</th><th>What to do</th></tr></thead>
            {Markup.Each(steps, Row)}
            </table>
            """;

    private static Markup Row(NextStep step) =>
        $"""
            <tr><td class="number"><b>{Gain(step, step.Joints)}</b></td><td class="number">{Gain(step, step.Nets)}</td>
            <td>{step.Kind.Replace('-', ' ')}</td><td><b>{step.Action}</b> {step.Detail}</td></tr>
            """;

    private static Markup Gain(NextStep step, int gain) =>
        gain == 0 ? $"–" : (Markup)$"{(step.IsEstimate ? "up to " : "")}{gain:N0}";
}
