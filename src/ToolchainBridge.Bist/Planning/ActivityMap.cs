using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Planning;

/// <summary>Pairs the lines of a profile with the paths that they mean.</summary>
internal static class ActivityMap
{
    /// <summary>The paths that the profile names, in the profile's order, each with its line.</summary>
    public static List<(TestedPath Path, int Line)> Match(BistInput input, IReadOnlyList<TestedPath> paths, List<Finding> findings)
    {
        if (input.Activity is not { } profile)
        {
            return [];
        }

        var (names, exact) = (new NameLookup(input.Board).Nets, profile.Lines.ToHashSet());
        var nets = profile.Lines.Select(line => names.Find(line) is { } net && (net == line || !exact.Contains(net)) ? net : null).ToList();
        var guessed = profile.Lines.Zip(nets).Where(pair => pair.Second is not null && pair.First != pair.Second).ToList();
        if (guessed.Count > 0)
        {
            var list = Phrases.List(guessed.Select(pair => $"{pair.First} for {pair.Second}"));
            findings.Add(
                new Finding(Severity.Info, "bist.lines-matched", $"By their names, the activity profile's lines were taken thus: {list}.")
            );
        }

        if (nets.Contains(null))
        {
            var list = Phrases.List(profile.Lines.Where((_, line) => nets[line] is null));
            findings.Add(
                new Finding(Severity.Warning, "bist.lines-unmatched", $"No single net has the name of the activity profile's {list}.")
                {
                    Remedy = "Name the lines after the nets; for a VCD dump, map its signals in bist.signals.",
                }
            );
        }

        var pathOf = paths.SelectMany(path => path.Node.Nets, (path, net) => (net, path)).ToDictionary();
        var matches = nets.Index()
            .Where(net => net.Item is not null && pathOf.ContainsKey(net.Item))
            .Select(net => (Path: pathOf[net.Item!], net.Index));
        return [.. matches.DistinctBy(match => match.Path.Driver)];
    }
}
