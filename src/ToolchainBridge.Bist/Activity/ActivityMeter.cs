namespace ToolchainBridge.Bist.Activity;

/// <summary>Compares simulated lines with a profile.</summary>
internal static class ActivityMeter
{
    public static double Round(double value) => Math.Round(value, 4);

    public static double Cost(Segment segment, IReadOnlyList<LineTrace> lines) =>
        segment.Cost((a, b) => lines[segment.First + a].Toggles.ShareWith(lines[segment.First + b].Toggles));

    /// <summary>The error over the pairs that lie in different segments; null when the profile gives none.</summary>
    public static PairError? BetweenSegments(
        ActivityProfile profile,
        IReadOnlyList<LineTrace> lines,
        Func<int, int> segmentOf
    )
    {
        var pairs = 0;
        var sum = 0.0;
        var worst = 0.0;
        for (var a = 0; a < lines.Count; a++)
        {
            for (var b = 0; b < a; b++)
            {
                var forth = profile.Together[a][b];
                var back = profile.Together[b][a];
                if ((forth ?? back) is not null && segmentOf(a) != segmentOf(b))
                {
                    var achieved = lines[a].Toggles.ShareWith(lines[b].Toggles);
                    Add(achieved - forth);
                    Add(achieved - back);
                }
            }
        }

        return pairs == 0 ? null : new PairError(pairs, Round(sum), Round(worst));

        void Add(double? difference)
        {
            if (difference is { } known)
            {
                pairs++;
                sum += Math.Abs(known);
                worst = Math.Max(worst, Math.Abs(known));
            }
        }
    }

    public static int MostSwitching(IReadOnlyList<LineTrace> lines)
    {
        if (lines.Count == 0)
        {
            return 0;
        }

        var counts = new ulong[lines[0].Toggles.Cycles];
        foreach (var line in lines)
        {
            line.Toggles.Apply(counts, 1, isXor: false);
        }

        return (int)counts.Max();
    }

    /// <summary>The profile of some of a profile's lines, in the order given.</summary>
    public static ActivityProfile Select(ActivityProfile profile, IReadOnlyList<int> lines) =>
        new(
            [.. lines.Select(line => profile.Lines[line])],
            [.. lines.Select(line => profile.Switching[line])],
            [.. lines.Select(a => lines.Select(b => profile.Together[a][b]).ToArray())]
        );
}
