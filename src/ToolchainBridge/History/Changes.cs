using ToolchainBridge.Designs;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.History;

/// <summary>How a board and its coverage differ from the run before.</summary>
/// <param name="Rewired">The nets that kept their name and have other pins.</param>
/// <param name="Renamed">The nets that kept their pins and have another name.</param>
/// <param name="Gained">For each test, the nets on which it finds a kind of fault that it did not.</param>
/// <param name="Lost">For each test, the nets on which it no longer finds a kind of fault.</param>
internal sealed record Changes(
    IReadOnlyList<string> Added,
    IReadOnlyList<string> Removed,
    IReadOnlyList<string> Rewired,
    IReadOnlyList<Changes.Rename> Renamed,
    Changes.ByTest Gained,
    Changes.ByTest Lost
)
{
    /// <summary>What is said where there is no run to compare with.</summary>
    public const string FirstRun = "The first run.";

    /// <summary>
    /// The solder joints that are newly proved, and no longer proved. Null when either run did not record its joints.
    /// </summary>
    public Difference? Joints { get; init; }

    /// <summary>
    /// The nets that scan newly tests for shorts, and no longer does. Null in a row from version 1 of the database.
    /// </summary>
    public Difference? Shorts { get; init; }

    public static Changes Between(BoardSummary before, BoardSummary after)
    {
        var byName = before.Nets.ToDictionary(net => net.Name);
        var namesGone = before.Nets.ExceptBy(after.Nets.Select(net => net.Name), net => net.Name).ToList();
        var goneByPins = namesGone.Where(net => net.Pins.Length > 0).ToLookup(net => net.Pins);

        // A net is the same net as before if it has the same name or, failing that, the same pins.
        List<string> added = [];
        List<MatchedNet> matched = [];
        foreach (var net in after.Nets)
        {
            var earlier = byName.GetValueOrDefault(net.Name) ?? goneByPins[net.Pins].FirstOrDefault();
            if (earlier is null)
            {
                added.Add(net.Name);
            }
            else
            {
                matched.Add(new MatchedNet(earlier, net));
            }
        }

        var removed = namesGone.Except(matched.Select(net => net.Before)).Select(net => net.Name);
        var rewired = NamesWhere(net => net.Before.Pins != net.After.Pins);
        var renamed = matched
            .Where(net => net.Before.Name != net.After.Name)
            .Select(net => new Rename(net.Before.Name, net.After.Name));
        var gained = ForEachTest((faultsBefore, faultsAfter) => (faultsAfter & ~faultsBefore) != 0);
        var lost = ForEachTest((faultsBefore, faultsAfter) => (faultsBefore & ~faultsAfter) != 0);
        return new Changes(added, [.. removed], rewired, [.. renamed], gained, lost)
        {
            Joints =
                before.ProvedJoints is null || after.ProvedJoints is null
                    ? null
                    : Difference.Between(before.ProvedJoints, after.ProvedJoints),
            Shorts = Difference.Between(
                NamesWhere(net => FindsShorts(net.Before)),
                NamesWhere(net => FindsShorts(net.After))
            ),
        };

        static bool FindsShorts(BoardSummary.NetSummary net) => ((Faults)net.Scan).HasFlag(Faults.Shorts);

        List<string> NamesWhere(Func<MatchedNet, bool> condition) =>
            [.. matched.Where(condition).Select(net => net.After.Name)];

        ByTest ForEachTest(Func<int, int, bool> differs) =>
            new(
                NamesWhere(net => differs(net.Before.Scan, net.After.Scan)),
                NamesWhere(net => differs(net.Before.Probe, net.After.Probe)),
                NamesWhere(net => differs(net.Before.Bist, net.After.Bist))
            );
    }

    /// <summary>Without what is said of the tests that have not been planned yet.</summary>
    public Changes Among(Stages ready)
    {
        return this with { Gained = Known(Gained), Lost = Known(Lost) };

        ByTest Known(ByTest nets) =>
            new(nets.Scan, ready.HasFlag(Stages.Probe) ? nets.Probe : [], ready.HasFlag(Stages.Bist) ? nets.Bist : []);
    }

    /// <summary>A line for the log: "Joints no longer proved: U1.3. Nets added: A, B."</summary>
    public override string ToString()
    {
        (string Heading, IReadOnlyList<string> Names)[] lists =
        [
            ("Joints no longer proved", Joints?.Lost ?? []),
            ("Joints now proved", Joints?.Gained ?? []),
            ("No longer tested for shorts", Shorts?.Lost ?? []),
            ("Now tested for shorts", Shorts?.Gained ?? []),
            ("Nets added", Added),
            ("Nets removed", Removed),
            ("Nets rewired", Rewired),
            ("Nets renamed", [.. Renamed.Select(net => $"{net.From} to {net.To}")]),
            ("Scan coverage lost", Lost.Scan),
            ("Probe coverage lost", Lost.Probe),
            ("BIST coverage lost", Lost.Bist),
            ("Scan coverage gained", Gained.Scan),
            ("Probe coverage gained", Gained.Probe),
            ("BIST coverage gained", Gained.Bist),
        ];
        var sentences = lists
            .Where(list => list.Names.Count > 0)
            .Select(list => $"{list.Heading}: {Prose.List(list.Names)}.");
        return string.Join(' ', sentences.DefaultIfEmpty("Nets and coverage are unchanged."));
    }

    internal sealed record Difference(IReadOnlyList<string> Gained, IReadOnlyList<string> Lost)
    {
        public static Difference Between(IReadOnlyList<string> before, IReadOnlyList<string> after) =>
            new([.. after.Except(before)], [.. before.Except(after)]);
    }

    internal sealed record Rename(string From, string To);

    internal sealed record ByTest(IReadOnlyList<string> Scan, IReadOnlyList<string> Probe, IReadOnlyList<string> Bist);

    private sealed record MatchedNet(BoardSummary.NetSummary Before, BoardSummary.NetSummary After);
}
