using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Gives the nets, parts and pins of an IPC-D-356 file the full names that another export has for them. Where
/// references or pins collide once cut, the net decides. A pad that fits none keeps its cut name, on a part of its own
/// about which nothing is known.
/// </summary>
internal sealed class NameRestorer
{
    private readonly Dictionary<PartDraft, List<Terminal>> _placed = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Terminal> _claimed = new(ReferenceEqualityComparer.Instance);

    public static BoardDraft Restore(BoardDraft cut, BoardDraft full)
    {
        var nets = NetNameMatcher.Match(cut, full);
        string? Net(string? name) => name is null ? null : nets.GetValueOrDefault(name, name);

        var restorer = new NameRestorer();
        var owners = full
            .Parts.Where(part => part.Terminals.Count > 0)
            .ToLookup(part => TruncatedNames.Reference(part.Reference));
        List<PartDraft> unplaced = [];
        foreach (var part in cut.Parts)
        {
            var terminals = part.Terminals.Select(terminal => terminal with { Net = Net(terminal.Net) }).ToList();
            var mayBeCut = part.Reference.Length == TruncatedNames.ReferenceWidth;
            if (restorer.Place(terminals, Candidates(part.Reference, owners), mayBeCut) is [_, ..] left)
            {
                unplaced.Add(part with { Terminals = left });
            }
        }

        var owning = full.Parts.Where(restorer._placed.ContainsKey).ToList();
        var named = owning.ConvertAll(part => PartDraft.OfPads(part.Reference, restorer._placed[part]));
        var shift = new BoardCopy(ExportDifferences.OriginShift(full, cut with { Parts = named }));
        var placed = named.Zip(owning, (part, owner) => NumberedByPlace(part, owner, shift));
        return cut with
        {
            Parts = [.. placed, .. unplaced],
            LoosePads = [.. cut.LoosePads.Select(pad => pad with { Net = Net(pad.Net) })],
            Copper = cut.Copper?.Renamed(Net),
        };
    }

    /// <summary>
    /// Some writers count a part's pads 1, 2, 3 where the layout calls them A1, A2, A3. Only their places tell which is
    /// which.
    /// </summary>
    private static PartDraft NumberedByPlace(PartDraft part, PartDraft owner, BoardCopy shift)
    {
        var known = owner.Terminals.Select(pin => pin.Number).ToHashSet();
        var listed = part.Terminals.Select(pad => pad.Number).ToHashSet();
        if (listed.IsSubsetOf(known))
        {
            return part;
        }

        PlaceIndex<Terminal> unlisted = new();
        foreach (var pin in owner.Terminals.Where(pin => pin.Pad is not null && !listed.Contains(pin.Number)))
        {
            pin.Pad!.Centres().ToList().ForEach(centre => unlisted.AddNear(pin, centre));
        }

        Terminal Number(Terminal terminal)
        {
            if (known.Contains(terminal.Number) || terminal.Pad is null)
            {
                return terminal;
            }

            var inSamePlace = unlisted.At(shift.Place(terminal.Pad.Position));
            var match = inSamePlace.Find(pin => pin.Net == terminal.Net) ?? inSamePlace.FirstOrDefault();
            return match is null ? terminal : terminal with { Number = match.Number };
        }

        return part with
        {
            Terminals = [.. part.Terminals.Select(Number)],
        };
    }

    /// <summary>
    /// A reference that overran its field is whole, and one that differs only in case is another part if both exist.
    /// </summary>
    private static List<PartDraft> Candidates(string reference, ILookup<string, PartDraft> owners)
    {
        var all = owners[TruncatedNames.Reference(reference)]
            .Where(part =>
                reference.Length <= TruncatedNames.ReferenceWidth || StartsWith(part, reference, ignoreCase: true)
            )
            .ToList();
        return all.FindAll(part => StartsWith(part, reference, ignoreCase: false)) is [_, ..] exact ? exact : all;
    }

    private static bool StartsWith(PartDraft part, string start, bool ignoreCase) =>
        part.Reference.StartsWith(start, ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    /// <summary>Hands each pad to a pin of one of the owners, and returns those that are left.</summary>
    private List<Terminal> Place(List<Terminal> pads, List<PartDraft> owners, bool mayBeCut)
    {
        var pins = owners
            .SelectMany(owner => owner.Terminals.Select(terminal => (Owner: owner, Pin: terminal)))
            .ToList();
        var byNumber = pins.ToLookup(pin => TruncatedNames.Pin(pin.Pin.Number));
        var byNumberAndNet = pins.ToLookup(pin => (TruncatedNames.Pin(pin.Pin.Number), pin.Pin.Net));
        List<Terminal> left = [];

        // A connected pad that the owner has no pin left for may be of a part that the other export lacks.
        bool MayBeOfAnotherPart(Terminal pad, string number) =>
            mayBeCut
            && pad.Net is not null
            && !TruncatedNames.IsAutoGenerated(pad.Net)
            && byNumber[number].All(pin => _claimed.Contains(pin.Pin));

        // Pads with one fit go first, so that the others can go to the part that they lie nearest to.
        foreach (var pad in pads.OrderBy(pad => byNumberAndNet[(TruncatedNames.Pin(pad.Number), pad.Net)].Count() != 1))
        {
            var number = TruncatedNames.Pin(pad.Number);
            if (byNumberAndNet[(number, pad.Net)].ToList() is [_, ..] fits)
            {
                var (owner, pin) = fits.MinBy(fit => (_claimed.Contains(fit.Pin), Distance(pad, fit.Owner, fit.Pin)));
                _claimed.Add(pin);
                Add(owner, pad with { Number = pin.Number });
            }
            else if (owners is [var only] && !MayBeOfAnotherPart(pad, number))
            {
                var fullNumbers = byNumber[number].Select(pin => pin.Pin.Number).Distinct().ToList();
                Add(only, fullNumbers is [var whole] ? pad with { Number = whole } : pad);
            }
            else
            {
                left.Add(pad);
            }
        }

        return left;
    }

    private double Distance(Terminal pad, PartDraft owner, Terminal pin) =>
        (pin.Pad ?? _placed.GetValueOrDefault(owner)?[0].Pad) is { } known && pad.Pad is { } own
            ? known.Position.DistanceTo(own.Position)
            : double.MaxValue;

    private void Add(PartDraft owner, Terminal pad)
    {
        _placed.TryAdd(owner, []);
        _placed[owner].Add(pad);
    }
}
