using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Bills;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Readers;
using static ToolchainBridge.Formats.Text.Fallbacks;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Fills in from a design's bills of materials what its other exports lack: what each part is, and whether it is
/// fitted.
/// </summary>
internal sealed class BillFacts
{
    private readonly BillMatch _match;
    private readonly ILookup<string, PartDraft> _partsByReference;
    private readonly HashSet<PartDraft> _omitted = new(ReferenceEqualityComparer.Instance);
    private readonly List<(string Reference, string Text)> _differences = [];
    private readonly List<string> _disputed = [];

    private BillFacts(BoardDraft board, List<PartDraft> entries)
    {
        _match = new BillMatch(board, entries);
        _partsByReference = board.Parts.ToLookup(part => part.Reference);
    }

    public static BoardDraft AddTo(BoardDraft board, IEnumerable<ParsedExport> exports, ICollection<Finding> findings)
    {
        var bills = exports
            .Where(export => export is { Authority: ExportAuthority.BillOfMaterials, Draft.Parts.Count: > 0 })
            .Select(export => export.Draft)
            .Where(bill => IsOfBoard(bill, board, findings))
            .ToList();
        if (bills.Count == 0)
        {
            return board;
        }

        var listing = BillPartList.Of(bills.ConvertAll(bill => bill.Parts));
        var path = bills.MaxBy(bill => bill.Parts.Count)!.Path;
        var alreadyUnclear = bills
            .SelectMany(bill => bill.Parts)
            .Where(part => part.DiffersByVariant)
            .Select(part => part.Reference);
        var unclear = listing
            .Parts.Where(part => part.DiffersByVariant)
            .Select(part => part.Reference)
            .Except(alreadyUnclear);

        var facts = new BillFacts(board, listing.Parts);
        var coverage = BillPartList.LeavesAllOff(listing.Parts) ? [] : facts.FindOmitted(path);
        var filled = board with { Parts = [.. board.Parts.Select(facts.Fill)] };
        List<Finding> all =
        [
            .. BillFindings.ListedTwice(path, listing.ListedTwice),
            .. BillFindings.Unclear(path, unclear, "The design's bills disagree on whether these parts are fitted"),
            .. BillFindings.Unclear(
                path,
                facts._disputed,
                $"The bill and {board.Path} do not make clear whether these parts are fitted"
            ),
            .. coverage,
            .. facts.Differences(path, board.Path),
        ];
        all.ForEach(findings.Add);
        return filled;
    }

    private static bool IsOfBoard(BoardDraft bill, BoardDraft board, ICollection<Finding> findings)
    {
        if (new BillMatch(board, bill.Parts).MismatchReason() is not { } misfit)
        {
            return true;
        }

        findings.Add(
            new Finding(
                Severity.Warning,
                "bill.other-board",
                $"The bill is not used, because it seems to belong to another board or revision: {misfit}."
            )
            {
                File = bill.Path,
                Remedy = "Replace it with this board's bill, or add it to inputs.ignore.",
            }
        );
        return false;
    }

    /// <summary>
    /// Many bills leave a part off by not listing it. But one that lists few parts says nothing of the rest.
    /// </summary>
    private List<Finding> FindOmitted(string path)
    {
        var bought = _match.PurchasedParts.ToList();
        var omitted = bought.FindAll(part => !_match.Lists(part));
        if (2 * omitted.Count > bought.Count)
        {
            var message =
                $"The bill lists only {bought.Count - omitted.Count} of the board's {bought.Count} parts. "
                + "It is used only for those parts.";
            return
            [
                new Finding(Severity.Warning, "bill.partial", message)
                {
                    File = path,
                    Remedy = "Check that it is this board's bill.",
                },
            ];
        }

        // Where the export has its own DNP marks, a part that the bill omits is only reported as a difference.
        _differences.AddRange(
            omitted.Where(part => part.IsDnp == false).Select(part => (part.Reference, "is only there"))
        );
        _omitted.UnionWith(omitted.Where(part => part.IsDnp is null && part.Variants.Count == 0));
        return
        [
            .. BillFindings.Unclear(
                path,
                _omitted.Select(part => part.Reference),
                "The bill does not list these parts, so they may be unfitted"
            ),
        ];
    }

    private PartDraft Fill(PartDraft part)
    {
        // A bill describes one variant without saying which, so it is not used for a part that the variants change.
        if (_match.EntriesOf(part) is not [var entry, ..] entries || part.Variants.Count > 0)
        {
            return _omitted.Contains(part) ? part.With(FitMark.Unclear) : part;
        }

        // Copies on a panel share a reference and are alike. Of parts that differ, the bill may mean any.
        var isOnePart =
            entries.Count == 1
            && _partsByReference[part.Reference].All(other => other.Terminals.Count == part.Terminals.Count);
        var isLeftOff = entries.TrueForAll(one => one.IsDnp == true) && (isOnePart || entries.Count > 1);
        var isFitted = entries.TrueForAll(one => FitWords.Of(one) is FitMark.Listed or FitMark.Fitted);
        var known = isOnePart ? Identify(part, entry) : part;
        if (isOnePart && entry.DiffersByVariant)
        {
            return known.With(FitMark.Unclear);
        }

        var exportAgrees = isLeftOff ? part.IsDnp != false : isFitted && part.IsDnp != true;
        if (exportAgrees)
        {
            return isLeftOff ? known.With(FitMark.LeftOff) : known;
        }

        _disputed.Add(part.Reference);
        return known.With(FitMark.Unclear);
    }

    /// <summary>
    /// These facts choose a part's model, so they are taken only from an entry that is still the same part.
    /// </summary>
    private PartDraft Identify(PartDraft part, PartDraft entry)
    {
        var value = BillValues.ForBoard(entry);
        if (BillValues.Differ(part, entry))
        {
            var inBill = FirstNonEmpty(value, entry.PartNumber);
            var onBoard = FirstNonEmpty(part.Value, part.PartNumber);
            _differences.Add((part.Reference, $"is {inBill} here and {onBoard} there"));
            return part;
        }

        // A value such as "R" or "Res1" is only the name of the symbol.
        var statesMore =
            StatedValues.SizeOf(part.Value, part.Reference) is null
            && StatedValues.SizeOf(value, part.Reference) is not null;
        var holdsFitMark = FitWords.HasMark(part.Value) || FitWords.InPassiveValue(part.Value) != FitMark.Listed;
        return part with
        {
            Value = statesMore && !holdsFitMark ? value : FirstNonEmpty(part.Value, value),
            PartNumber = FirstNonEmpty(part.PartNumber, entry.PartNumber),
            Description = FirstNonEmpty(part.Description, entry.Description),
        };
    }

    private IEnumerable<Finding> Differences(string path, string boardPath)
    {
        var all = _differences
            .Concat(
                _match
                    .EntriesNotOnBoard.Where(entry => entry.IsDnp != true)
                    .Select(entry => (entry.Reference, Text: "is only here"))
            )
            .Distinct()
            .OrderBy(difference => difference.Text.StartsWith("is only", StringComparison.Ordinal))
            .ThenBy(difference => difference.Reference, NaturalOrder.Instance)
            .Select(difference => $"{difference.Reference} {difference.Text}")
            .ToList();
        if (all.Count > 0)
        {
            yield return ExportDifferences.PartsDiffer(boardPath, path, all);
        }
    }
}
