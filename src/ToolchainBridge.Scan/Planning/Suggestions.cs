using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Planning;

/// <summary>
/// Finds the parts whose being quiet would bring the most nets in. Each gain is counted by planning again with that setting.
/// </summary>
internal static class Suggestions
{
    private const int Most = 8;

    /// <param name="replan">Chooses the drivers of the same chains under other settings.</param>
    public static List<ScanSuggestion> Find(
        IReadOnlyList<ChainPlanner> chains,
        ScanSettings settings,
        Func<ScanSettings, IEnumerable<ChainPlanner>> replan
    )
    {
        var now = CodedNets(chains);
        var gainful = Candidates(chains, settings)
            .Take(2 * Most)
            .Select(parts => Suggest(parts, CodedNets(replan(WithQuiet(settings, parts))) - now))
            .Where(suggestion => suggestion.Gain > 0)
            .Take(Most)
            .ToList();

        // A set that gains no more than a part of it does is not worth naming.
        return
        [
            .. gainful
                .Where(set => !gainful.Exists(part => part != set && part.Gain >= set.Gain && part.Names.All(set.Names.Contains)))
                .OrderByDescending(suggestion => suggestion.Gain),
        ];
    }

    /// <summary>The sets of parts that bar some node, those that bar the most for each part named first.</summary>
    private static IEnumerable<IReadOnlyList<string>> Candidates(IReadOnlyList<ChainPlanner> chains, ScanSettings settings)
    {
        var blocked = chains
            .SelectMany(chain =>
                chain
                    .Layout.Nodes.Where(node => node.Nets.Count > 0 && chain.Layout.DriversOn[node].Any())
                    .Select(node => chain.Rules[node].Blockers)
            )
            .Where(parts => parts.Count > 0)
            .ToList();

        // The user has already spoken of a part that the settings call active.
        return blocked
            .DistinctBy(parts => string.Join(' ', parts))
            .Where(parts => !parts.Any(part => settings.Parts.TryGetValue(part, out var role) && role != PartRole.Quiet))
            .OrderByDescending(parts => (double)blocked.Count(others => others.All(parts.Contains)) / parts.Count);
    }

    private static ScanSettings WithQuiet(ScanSettings settings, IReadOnlyList<string> parts) =>
        settings with
        {
            Parts = settings
                .Parts.ExceptBy(parts, entry => entry.Key)
                .Concat(parts.Select(part => KeyValuePair.Create(part, PartRole.Quiet)))
                .ToDictionary(),
        };

    private static ScanSuggestion Suggest(IReadOnlyList<string> parts, int gain) =>
        new(
            "parts",
            [.. parts.OrderBy(part => part.Length).ThenBy(part => part, StringComparer.Ordinal)],
            "quiet",
            gain,
            $"Only if {Phrases.List(parts)} {(parts.Count == 1 ? "does" : "do")} not drive during the test, as when held in reset or deselected."
        );

    private static int CodedNets(IEnumerable<ChainPlanner> chains) =>
        chains.SelectMany(chain => chain.Choice.Coded).SelectMany(driver => driver.Pin.Node.Nets).Distinct().Count();
}
