using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Tests.Interconnects;

namespace ToolchainBridge.Scan.Planning;

/// <summary>
/// Finds the parts whose being quiet would bring the most nets in. Each gain is counted by planning again with that
/// setting.
/// </summary>
internal static class Suggestions
{
    private const int Most = 8;

    public static List<ScanSuggestion> Find(IReadOnlyList<InterconnectPlan> chains, PartRoles roles)
    {
        var now = CodedNets(chains);
        var gainful = Candidates(chains, roles)
            .Take(2 * Most)
            .Select(parts => Suggest(parts, CodedNets(chains.Select(chain => chain.WithQuiet(parts))) - now))
            .Where(suggestion => suggestion.Gain > 0)
            .Take(Most)
            .ToList();

        // A set that gains no more than a part of it does is not worth naming.
        return
        [
            .. gainful
                .Where(set =>
                    !gainful.Exists(part => part != set && part.Gain >= set.Gain && part.Names.All(set.Names.Contains))
                )
                .OrderByDescending(suggestion => suggestion.Gain),
        ];
    }

    /// <summary>The sets of parts that bar some node, those that bar the most for each part named first.</summary>
    private static IEnumerable<IReadOnlyList<string>> Candidates(
        IReadOnlyList<InterconnectPlan> chains,
        PartRoles roles
    )
    {
        var blocked = chains
            .SelectMany(chain =>
                chain
                    .Layout.Nodes.Where(node => node.Nets.Count > 0 && chain.Layout.DriversOn[node].Any())
                    .Select(node => chain.Safety[node].Barred is { YieldsToQuiet: true } bar ? bar.Parts : [])
            )
            .Where(parts => parts.Count > 0)
            .ToList();

        // The user has already spoken of a part that the settings call active.
        return blocked
            .DistinctBy(parts => string.Join(' ', parts))
            .Where(parts => !parts.Any(part => roles.ByName(part) is not (null or PartRole.Quiet)))
            .OrderByDescending(parts => (double)blocked.Count(others => others.All(parts.Contains)) / parts.Count);
    }

    private static ScanSuggestion Suggest(IReadOnlyList<string> parts, int gain) =>
        new(
            "parts",
            [.. parts.OrderBy(part => part.Length).ThenBy(part => part, StringComparer.Ordinal)],
            "quiet",
            gain,
            $"Do this only if {Prose.List(parts)} cannot drive during the test, "
                + $"for example because {(parts.Count == 1 ? "it is" : "they are")} held in reset or deselected. "
                + "Check the data sheet for outputs that are always on."
        );

    private static int CodedNets(IEnumerable<InterconnectPlan> chains) =>
        chains.SelectMany(chain => chain.Choice.Coded).SelectMany(driver => driver.Pin.Node.Nets).Distinct().Count();
}
