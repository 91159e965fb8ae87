using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Recognises an export that lists every copy of a panel in full, under the same references, and makes it one board
/// with copies. Names cannot be relied on, since IPC-D-356 cuts them and each tool has its own, so the copies are found
/// by where their pads lie.
/// </summary>
internal static partial class FlatPanel
{
    private const int MostCopies = 1000;
    private const int CutReference = 6;

    /// <summary>The same draft, unless it is a panel of copies that are alike in every pad and connection.</summary>
    public static BoardDraft Fold(BoardDraft draft, ICollection<Finding> findings)
    {
        if (!RepeatsPins(draft))
        {
            return draft;
        }

        var pads = PanelPad.AllOf(draft);
        var pins = pads.Where(pad => pad is { Net: not null, Name.Part.Length: > 0 }).GroupBy(pad => pad.Name).ToList();

        // Most pins have one pad on each copy, so the most common number of pads for a pin is the number of copies.
        var pinsByPadCount = pins.CountBy(pin => pin.Count());
        var count = pinsByPadCount.OrderByDescending(size => size.Value).ThenBy(size => size.Key).FirstOrDefault().Key;
        var repeated = pins.FindAll(pin => pin.Count() % count == 0);
        if (count is < 2 or > MostCopies || repeated.DistinctBy(pin => pin.Key.Part).Count() < 2)
        {
            return draft;
        }

        if (CopyMatch.Find(pads, repeated, count) is { } match)
        {
            return Split(draft, match);
        }

        // References that IPC-D-356 has cut short collide on an ordinary board too.
        if (repeated.DistinctBy(pin => pin.Key.Part).Count(pin => pin.Key.Part.Length != CutReference) < 2)
        {
            return draft;
        }

        const string Message =
            "Most references are repeated, as on a panel, but the copies differ or are connected. "
            + "The file is therefore read as one large board.";
        const string Remedy = "Export one board, or a panel of one design with copies rotated only in 90-degree steps.";
        findings.Add(
            new Finding(Severity.Warning, "input.panel-unclear", Message) { File = draft.Path, Remedy = Remedy }
        );
        return draft;
    }

    /// <summary>
    /// KiKit, the usual way to make a KiCad panel, puts <c>Board_0-</c> before nets, and before references if asked.
    /// </summary>
    public static string PlainReference(string reference) =>
        reference.StartsWith("Board_", StringComparison.OrdinalIgnoreCase)
            ? Prefix().Replace(reference, "")
            : reference;

    /// <summary>
    /// A quick test that spares most boards the search: whether many parts repeat a reference or a pin.
    /// </summary>
    private static bool RepeatsPins(BoardDraft draft)
    {
        HashSet<string> references = [];
        var repeats = draft.Parts.Count(part =>
            !references.Add(PlainReference(part.Reference))
            || (part.Terminals is [var first, _, ..] && part.Terminals.Count(other => other.Number == first.Number) > 1)
        );
        return 10 * repeats >= draft.Parts.Count;
    }

    private static BoardDraft Split(BoardDraft draft, CopyMatch match)
    {
        var first = Identities(match.Sets.Select(set => set[0]));
        var copied = Identities(match.Sets.SelectMany(set => set));
        var names = NetNames(match);
        var copiedNets = match.Sets.SelectMany(set => set, (_, pad) => pad.Net).OfType<string>().ToHashSet();
        string? Rename(string? net) => net is null ? null : names[net];
        bool IsOfFirst(string? net) => net is not null && names.ContainsKey(net);
        bool IsOfFrame(string? net) => net is null || !copiedNets.Contains(net);

        // A terminal with no pad stands for a pad of no known part, and goes with its net.
        var parts = draft
            .Parts.Select(part =>
                part with
                {
                    Reference = PlainReference(part.Reference),
                    Terminals =
                    [
                        .. part
                            .Terminals.Where(terminal =>
                                terminal.Pad is null ? IsOfFirst(terminal.Net) : first.Contains(terminal.Pad)
                            )
                            .Select(terminal => terminal with { Net = Rename(terminal.Net) }),
                    ],
                }
            )
            .Where(part => part.Terminals.Count > 0)
            .Select(part =>
                part.Side == Sides.None ? part with { Side = PartDraft.OfPads("", part.Terminals).Side } : part
            );
        var frameParts =
            from part in draft.Parts
            let rest = part
                .Terminals.Where(one => one.Pad is null ? IsOfFrame(one.Net) : !copied.Contains(one.Pad))
                .ToList()
            where rest.Count > 0 || part.Terminals.Count == 0
            select part with
            {
                Terminals = rest,
            };
        var frame = new BoardDraft(draft.Path, [.. frameParts])
        {
            LoosePads = [.. draft.LoosePads.Where(pad => !copied.Contains(pad))],
            Outline = draft.Outline,
            Copper = draft.Copper?.Where((net, _) => IsOfFrame(net)),
        };
        return draft with
        {
            Parts = [.. parts],
            LoosePads = [.. draft.LoosePads.Where(first.Contains).Select(pad => pad with { Net = Rename(pad.Net) })],
            Outline = [],
            Copper = draft
                .Copper?.Where((net, place) => IsOfFirst(net) && match.IsOnFirstCopy(net!, place))
                .Renamed(Rename),
            Panel = new PanelDraft(match.Copies) { Frame = frame },
        };
    }

    private static HashSet<Pad> Identities(IEnumerable<PanelPad> pads) =>
        new(pads.Select(pad => pad.Pad), ReferenceEqualityComparer.Instance);

    /// <summary>
    /// What the board calls each net of the first copy. A prefix would hide a supply or a reset from the safety rules.
    /// </summary>
    private static Dictionary<string, string> NetNames(CopyMatch match)
    {
        static string Plain(List<string> names) =>
            names.Distinct().Count() > 1 && names.TrueForAll(Prefix().IsMatch)
                ? names.Select(name => Prefix().Replace(name, "")).Min(NaturalOrder.Instance)!
                : names.Min(NaturalOrder.Instance)!;

        var distinct = new DistinctNames([]);
        return match
            .Sets.Where(set => set[0].Net is not null)
            .DistinctBy(set => set[0].Net)
            .OrderBy(set => set[0].Net!, NaturalOrder.Instance)
            .ToDictionary(set => set[0].Net!, set => distinct.Take(Plain([.. set.Select(pad => pad.Net!)])));
    }

    /// <summary>
    /// KiCad's IPC-D-356 keeps the last 14 characters of a name, which may begin anywhere in the prefix.
    /// </summary>
    [GeneratedRegex(
        @"^((Board|oard|ard|rd|d)?_)?[0-9]+-(?=.)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Prefix();
}
