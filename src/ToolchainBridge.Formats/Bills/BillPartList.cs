using System.Runtime.InteropServices;
using ToolchainBridge.Formats.Drafts;
using static ToolchainBridge.Formats.Text.Fallbacks;

namespace ToolchainBridge.Formats.Bills;

/// <summary>Parts by reference. Of a part that is listed twice, only what both entries allow is kept.</summary>
internal sealed class BillPartList
{
    private readonly Dictionary<string, int> _indexes = new(StringComparer.OrdinalIgnoreCase);

    public List<PartDraft> Parts { get; } = [];

    /// <summary>The references that were listed as different parts.</summary>
    public HashSet<string> ListedTwice { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static bool LeavesAllOff(IReadOnlyList<PartDraft> parts) =>
        parts.All(part => FitWords.Of(part) is FitMark.LeftOff or FitMark.Unclear);

    /// <summary>Makes one list of several sheets or files.</summary>
    public static BillPartList Of(IReadOnlyList<IReadOnlyList<PartDraft>> lists)
    {
        var listing = new BillPartList();
        var kinds = lists.ToLookup(LeavesAllOff);
        foreach (var list in kinds[false])
        {
            listing.AddBill(list);
        }

        foreach (var list in kinds[true])
        {
            // Where the bill lists most of them too, it lists every part, and this list picks from it. Else the two
            // contradict each other.
            var picksFromBill = 2 * list.Count(part => listing._indexes.ContainsKey(part.Reference)) > list.Count;
            foreach (var part in list)
            {
                listing.Add(part, overrulesListing: picksFromBill);
            }
        }

        return listing;
    }

    public void Add(PartDraft part, bool overrulesListing = false)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexes, part.Reference, out var isKnown);
        if (!isKnown)
        {
            index = Parts.Count;
            Parts.Add(part);
            return;
        }

        var known = Parts[index];
        var fit = (FitWords.Of(known), FitWords.Of(part)) switch
        {
            (FitMark.Listed, FitMark.LeftOff) when overrulesListing => FitMark.LeftOff,
            (FitMark.Listed, FitMark.LeftOff) or (FitMark.LeftOff, FitMark.Listed) => FitMark.Unclear,
            var (one, other) => one.And(other),
        };
        Parts[index] = Facts(known, part).With(fit);
    }

    /// <summary>
    /// Bills that list mostly the same parts are of variants or revisions, so a part that only one has may be absent.
    /// </summary>
    private void AddBill(IReadOnlyList<PartDraft> bill)
    {
        var before = Parts.Count;
        var shared = bill.Select(part => _indexes.GetValueOrDefault(part.Reference, -1))
            .Where(index => index >= 0)
            .ToHashSet();
        foreach (var part in bill)
        {
            Add(part);
        }

        if (2 * shared.Count > Math.Max(before, bill.Count))
        {
            foreach (
                var index in Enumerable
                    .Range(0, Parts.Count)
                    .Where(index => !shared.Contains(index) && Parts[index].IsDnp != true)
            )
            {
                Parts[index] = Parts[index].With(FitMark.Unclear);
            }
        }
    }

    private PartDraft Facts(PartDraft known, PartDraft other)
    {
        if (ListedTwice.Contains(known.Reference) || BillValues.Differ(known, other))
        {
            ListedTwice.Add(known.Reference);
            return new PartDraft(known.Reference, []);
        }

        return known with
        {
            Value = FirstNonEmpty(known.Value, other.Value),
            PartNumber = FirstNonEmpty(known.PartNumber, other.PartNumber),
            Description = FirstNonEmpty(known.Description, other.Description),
            Footprint = FirstNonEmpty(known.Footprint, other.Footprint),
        };
    }
}
