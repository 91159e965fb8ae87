namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// Chooses the opens that account for the wrong reads of one part's test. A suspect costs a fixed amount, and one more
/// for each yes or no that it leaves to chance. So a signature that fits exactly is cheapest, and a narrow reach is
/// cheaper than a wide one.
/// </summary>
internal sealed class OpenLines(WrongReads reads, IReadOnlyList<OpenSuspect> suspects)
{
    /// <summary>Naming one of about sixty suspects takes six answers of yes or no.</summary>
    private const int OneOpen = 6;

    /// <summary>For each open, the suspects that the test cannot tell apart, the likelier first.</summary>
    /// <param name="spoiled">The bits that known faults account for.</param>
    public List<List<OpenSuspect>> Find(IReadOnlySet<int> spoiled)
    {
        // An open data line blurs the signature of any other open, so the lines that float are also tried first.
        var floating = suspects
            .Where(suspect => suspect.Reach is [var bit] && reads[bit].Floats)
            .Select(suspect => suspect.Reach[0])
            .ToHashSet();
        List<Choice>[] covers = [Cover(spoiled, first: []), Cover(spoiled, first: floating)];
        return covers.MinBy(cover => cover.Sum(choice => choice.Cost))!.ConvertAll(choice => choice.Suspects);
    }

    private List<Choice> Cover(IReadOnlySet<int> spoiled, HashSet<int> first)
    {
        var taken = spoiled.ToHashSet();
        var cover = new List<Choice>();
        while (Choices(taken).MinBy(choice => (!IsFirst(choice), (double)choice.Cost / choice.Bits.Count)) is { } best)
        {
            cover.Add(best);
            taken.UnionWith(best.Bits);
        }

        return cover;

        bool IsFirst(Choice choice) => choice.Bits is [var bit] && first.Contains(bit);
    }

    /// <summary>Suspects that account for the same bits at the same cost make one choice.</summary>
    private IEnumerable<Choice> Choices(HashSet<int> taken)
    {
        var singles =
            from suspect in suspects
            let reach = suspect.Reach.Where(bit => !taken.Contains(bit)).ToList()
            let wrong = reach.FindAll(bit => !reads[bit].Wrong.IsZero)
            where wrong.Count > 0
            select new Choice([suspect], wrong, OneOpen + LeftToChance(suspect, reach));
        foreach (var alike in singles.GroupBy(choice => (string.Join(' ', choice.Bits), choice.Cost)))
        {
            var together = alike.SelectMany(choice => choice.Suspects).OrderBy(suspect => suspect.IsPredictable);
            yield return alike.First() with
            {
                Suspects = [.. together],
            };
        }
    }

    /// <param name="reach">The bits of its reach that no other fault accounts for.</param>
    private int LeftToChance(OpenSuspect suspect, List<int> reach)
    {
        // What it did to the bits that another fault hides is left to chance too.
        var hidden = suspect.Reach.Count - reach.Count;
        var lines = reach.ConvertAll(bit => reads[bit]);
        if (
            suspect.Signatures.Any(signature => reads.Fit(signature, reach))
            || (!suspect.IsPredictable && lines.TrueForAll(line => line.Floats))
        )
        {
            return hidden;
        }

        // Chance decides which scans fail, and where there are several lines, which of them are wrong in those scans.
        var failing = BitSet.Union(lines.Select(line => line.Wrong));
        var scans = BitSet.Count(BitSet.Union(lines.Select(line => line.Compared)));
        return hidden + scans + (lines.Count == 1 ? 0 : lines.Sum(line => BitSet.Count(line.Compared & failing)));
    }

    private sealed record Choice(List<OpenSuspect> Suspects, List<int> Bits, int Cost);
}
