using System.Globalization;
using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Joints;
using ToolchainBridge.Adapters.Report.Nets;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>Each chain as a diagram, with its fixture notes, its tests, its switching and its length.</summary>
internal static class ScanSection
{
    public static Markup Of(DesignResults results, DesignCoverage coverage, IReadOnlyList<NetRow> rows)
    {
        var plan = results.Scan;
        var chained = plan.Chains.SelectMany(chain => chain.Devices).Select(device => device.Part).ToHashSet();
        var unchained = plan.Devices.Where(device => !chained.Contains(device.Part)).ToList();
        Markup noChain = $"<p class='empty'>No chain is usable. The <a href='#findings'>findings</a> say why.</p>";
        Markup unchainedList = $"""
            <h3>Scan devices that are not in a usable chain</h3>
            <ul class="chain loose">{Markup.Each(unchained, Device)}</ul>
            """;
        return $"""
            <section id="scan"><h2>Boundary scan</h2>
            {Markup.If(plan.Chains.Count == 0, noChain)}
            {Markup.Each(plan.Chains, chain => Chain(chain, coverage))}
            {Markup.If(unchained.Count > 0, unchainedList)}
            {Markup.If(plan.Chains.Count > 0, GapReasonTable.Of("Why scan misses faults", rows, row => row.Scan))}
            </section>
            """;
    }

    private static Markup Chain(ChainTest chain, DesignCoverage coverage)
    {
        var toggled = chain.CodedNodes == 0 ? "no net" : Prose.Count(chain.CodedNodes, "net");
        Markup fixtureNotes = $"""
            <div class="fixture"><b>What the fixture must do while these tests run</b>
            <ul>{Markup.Each(chain.FixtureNotes, note => $"<li>{note}</li>")}</ul></div>
            """;
        return $"""
            <h3>Chain {chain.Name}</h3>
            <ol class="chain"><li class="end">TDI</li>
            {Markup.Each(chain.Devices, Device)}<li class="end">TDO</li></ol>
            <p>The interconnect test drives a code word onto {toggled}. All the tests together take
            {Prose.Time(chain.Duration.TotalSeconds)} with TCK at {chain.TckHertz / 1e6:0.###} MHz.</p>
            {Markup.If(chain.FixtureNotes.Count > 0, fixtureNotes)}
            <table class="list tests"><thead><tr><th>Test, in playing order</th><th>Parts</th><th>Kind</th>
            <th class="number">Scans</th><th class="number">Joints proved</th><th>Notes</th></tr></thead>
            {Markup.Each(chain.Tests, test => Test(JointGroups.TestName(chain, test), test, coverage))}
            </table>
            <p class="note">A joint that two tests prove is counted for both here, and only for the first one in the
            picture's legend.</p>
            {Markup.If(chain.CodedNodes > 0, $"<div class='pair'>{Switching(chain)}{Length(chain)}</div>")}
            """;
    }

    private static Markup Test(string fullName, ScanTest test, DesignCoverage coverage) =>
        $"""
            <tr><td class="name">{fullName}</td><td>{string.Join(", ", test.Parts)}</td>
            <td class="name">{(test.Parts.Count > 0 ? Words.PartKind(test.Kind) : "")}</td>
            <td class="number">{test.Steps.Count:N0}</td>
            <td class="number">{coverage.CountJoints(joint => joint.ProvedBy.Contains(fullName)):N0}</td>
            <td>{Markup.Each(test.Notes, note => $"<div>{note}</div>")}</td></tr>
            """;

    private static Markup Device(ScanDevice device) =>
        $"""
            <li><div><b>{device.Part}</b><span>{device.Bsdl.Entity}</span>
            <span>IR {Prose.Count(device.Bsdl.InstructionLength, "bit")},
            {Prose.Count(device.Bsdl.BoundaryLength, "cell")}</span>
            <span>{(device.Bsdl.IsAssumed ? "no BSDL file, kept in BYPASS" : IdCode(device.Bsdl.IdCode))}</span>
            </div></li>
            """;

    /// <summary>In hexadecimal, with an x for a digit that is not wholly known.</summary>
    private static string IdCode(string? bits) =>
        bits is null ? "no IDCODE" : $"ID {string.Concat(bits.Chunk(4).Select(HexDigit))}";

    private static string HexDigit(char[] bits) =>
        int.TryParse(bits, NumberStyles.BinaryNumber, CultureInfo.InvariantCulture, out var value)
            ? Invariant($"{value:X}")
            : "x";

    private static ChartColumn ColumnOf(ScanStep step, int index)
    {
        var number = Invariant($"{index + 1}");
        var tip = Invariant($"Scan {number}, {step.Purpose}: {step.Switching} switching");
        return new ChartColumn(number, step.Switching, tip);
    }

    private static Markup Switching(ChainTest chain)
    {
        var columns = chain.Interconnect.Select(ColumnOf).ToList();
        var most = chain.Interconnect.Select(step => step.Switching).DefaultIfEmpty().Max();
        var top = Math.Max(Math.Max(most, chain.SwitchingLimit), 1);
        var caption =
            "Outputs that switch at each scan of the interconnect test: "
            + Invariant($"at most {most}, with a limit of {chain.SwitchingLimit}");
        return new ColumnChart(caption, columns, top) { Limit = chain.SwitchingLimit }.Draw();
    }

    private static Markup Length(ChainTest chain)
    {
        var bars = Bars.Compare(
            "Patterns needed under the same switching limit",
            Bar("This test", chain.CodePatterns),
            Bar("Lower bound", chain.LowerBound),
            Bar("Conventional", chain.ConventionalPatterns)
        );
        return $"""
            <div>{bars}<p class="note">The test has more scans than patterns. The other scans load instructions, turn
            drivers on and off within the limit, and test what the code words cannot.</p></div>
            """;

        static (string, double, string) Bar(string label, int patterns) =>
            (label, patterns, Invariant($"{patterns:N0}"));
    }
}
