using ToolchainBridge.Formats.Bills;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Pairs the entries of a bill with the parts of a board, and tells whether the bill is of that board at all.
/// </summary>
internal sealed class BillMatch
{
    /// <summary>With fewer values to compare, a share of them means nothing.</summary>
    private const int FewestValues = 4;

    private readonly BoardDraft _board;
    private readonly IReadOnlyList<PartDraft> _bill;
    private readonly ILookup<string, PartDraft> _entries;

    public BillMatch(BoardDraft board, IReadOnlyList<PartDraft> bill)
    {
        _board = board;
        _bill = bill;
        var references = board.Parts.Select(part => part.Reference).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string OnBoard(PartDraft entry) =>
            entry.Reference.Length > TruncatedNames.ReferenceWidth && !references.Contains(entry.Reference)
                ? TruncatedNames.Reference(entry.Reference)
                : entry.Reference;
        _entries = bill.ToLookup(OnBoard, StringComparer.OrdinalIgnoreCase);
        EntriesNotOnBoard = [.. bill.Where(entry => !references.Contains(OnBoard(entry)))];
    }

    /// <summary>The entries that the board has no part for.</summary>
    public List<PartDraft> EntriesNotOnBoard { get; }

    /// <summary>
    /// The board's parts that a whole bill would list. Test points, holes and net ties are not bought.
    /// </summary>
    public IEnumerable<PartDraft> PurchasedParts =>
        _board.Parts.Where(part =>
            part is { Reference.Length: > 0, NetTies.Count: 0, IsDnp: not true }
            && part.Terminals.Where(terminal => terminal.Net is not null)
                .DistinctBy(terminal => terminal.Number)
                .Skip(1)
                .Any()
        );

    /// <summary>
    /// The entries for a part: several where IPC-D-356 has cut their references to the same six characters.
    /// </summary>
    public List<PartDraft> EntriesOf(PartDraft part) => [.. _entries[part.Reference]];

    public bool Lists(PartDraft part) => _entries.Contains(part.Reference);

    /// <summary>Why the bill cannot be this board's; null if it can.</summary>
    public string? MismatchReason()
    {
        if (2 * EntriesNotOnBoard.Count > _bill.Count)
        {
            var onBoard = _bill.Count - EntriesNotOnBoard.Count;
            return $"the board has only {onBoard} of its {Prose.Count(_bill.Count, "part")}";
        }

        // Every board has an R1 and a C1, so the references of a smaller board's bill all match.
        var passives = PurchasedParts.Where(part => ReferenceLetters.Of(part.Reference) is "R" or "C").ToList();
        var listed = passives.FindAll(Lists);
        if (
            !BillPartList.LeavesAllOff(_bill)
            && listed.DistinctBy(part => part.Reference[0]).Count() == 2
            && 4 * listed.Count < passives.Count
        )
        {
            return $"it lists only {listed.Count} of the board's {passives.Count} resistors and capacitors";
        }

        var agreements = _board
            .Parts.Select(part => EntriesOf(part) is [var entry] ? BillValues.Compare(part, entry) : null)
            .OfType<bool>()
            .ToList();
        var differing = agreements.Count(agrees => !agrees);
        return agreements.Count >= FewestValues && 2 * differing > agreements.Count
            ? $"{differing} of the {agreements.Count} values that can be compared differ from the board's"
            : null;
    }
}
