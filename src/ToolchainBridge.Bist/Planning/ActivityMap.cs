using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Planning;

/// <summary>Matches the lines of a switching profile to the tested paths, by the names of their nets.</summary>
internal static class ActivityMap
{
    /// <summary>The paths that the profile names, in the profile's order, each with its line.</summary>
    public static List<(TestedPath Path, int Line)> Match(
        BistInput input,
        IReadOnlyList<TestedPath> paths,
        List<Finding> findings
    )
    {
        if (input.Activity is not { } profile)
        {
            return [];
        }

        var nets = NetsOfLines(profile, new NameLookup(input.Board).Nets);
        findings.AddRange(Findings(profile, nets));
        var pathOf = paths.SelectMany(path => path.Node.Nets, (path, net) => (net, path)).ToDictionary();
        var matches = nets.Index()
            .Where(net => net.Item is not null && pathOf.ContainsKey(net.Item))
            .Select(net => (Path: pathOf[net.Item!], net.Index));
        return [.. matches.DistinctBy(match => match.Path.Driver)];
    }

    /// <summary>
    /// The net of each line, or null. A loose match never takes a net that another line names exactly.
    /// </summary>
    private static List<string?> NetsOfLines(ActivityProfile profile, NameIndex netNames)
    {
        var lines = profile.Lines.ToHashSet();
        return
        [
            .. profile.Lines.Select(line =>
                netNames.Find(line) is { } net && (net == line || !lines.Contains(net)) ? net : null
            ),
        ];
    }

    private static IEnumerable<Finding> Findings(ActivityProfile profile, List<string?> nets)
    {
        var matches = profile.Lines.Zip(nets, (line, net) => (Line: line, Net: net)).ToList();
        var loose = matches.FindAll(match => match.Net is not null && match.Net != match.Line);
        if (loose.Count > 0)
        {
            var list = Prose.List(loose.Select(match => $"{match.Line} to {match.Net}"));
            yield return new Finding(
                Severity.Info,
                "bist.lines-matched",
                $"Lines of the switching profile were matched to nets with similar names: {list}."
            );
        }

        var unmatched = matches.FindAll(match => match.Net is null);
        if (unmatched.Count > 0)
        {
            var list = Prose.List(unmatched.Select(match => match.Line));
            yield return new Finding(
                Severity.Warning,
                "bist.lines-unmatched",
                $"These lines of the switching profile match no net, or more than one: {list}."
            )
            {
                Remedy = "Name the lines after their nets. For a VCD dump, map its signals in bist.signals.",
            };
        }
    }
}
