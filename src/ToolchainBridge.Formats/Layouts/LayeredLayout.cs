using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Layouts.Figures;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>
/// Makes a board of what ODB++ and IPC-2581 give layer by layer. Neither has a pad as one thing, so copper, holes and
/// mask openings are brought together here, by their places where the export does not link them.
/// </summary>
/// <param name="layers">From top to bottom.</param>
internal sealed class LayeredLayout(IReadOnlyList<StackupLayer> layers, bool wantsCopper)
{
    /// <summary>How far apart, in millimetres, a hole and a land may be centred and still be one pad.</summary>
    public const double SameCentre = 0.01;

    private readonly List<(PartDraft Part, List<(string Number, PadStack Pad)> Pins)> _parts = [];
    private readonly PlaceIndex<Flash> _flashes = new();
    private readonly List<Flash> _freeFlashes = [];
    private readonly List<Hole> _holes = [];

    public SolderMasks Masks { get; } = new();

    /// <summary>Null unless it is wanted.</summary>
    public CopperDrawing? Copper { get; } = wantsCopper ? new CopperDrawing(layers) : null;

    public static InputException NoConnections(string path) =>
        Errors.In(
            path,
            "layout.no-connections",
            "The export holds no part that is on a net.",
            "Export it again with its components and nets, or add it to inputs.ignore."
        );

    /// <summary>Whether the features of a copper layer are worth reading.</summary>
    public bool Needs(int layer) => !layers[layer].IsNegative && (wantsCopper || layers[layer].Side != Sides.None);

    /// <param name="part">All but its terminals.</param>
    public void AddPart(PartDraft part, List<(string Number, PadStack Pad)> pins) => _parts.Add((part, pins));

    /// <summary>Adds the copper that a pad or via has on one layer.</summary>
    /// <param name="pin">The pin that the export gives it to, if any.</param>
    public void AddLand(int layer, Feature copper, string? net, PadStack? pin, bool isTestPoint = false)
    {
        if (!copper.IsPositive)
        {
            Copper?.Draw(layer, copper, net);
            return;
        }

        if (pin is not null && layers[layer].Side == Sides.None)
        {
            return;
        }

        var flash = new Flash(layer, copper, net, isTestPoint);
        _flashes.Add(flash, copper.Bounds);
        if (pin is null)
        {
            _freeFlashes.Add(flash);
        }
        else
        {
            Claim(pin, [flash]);
        }
    }

    /// <summary>Adds a hole that the export gives to no pin.</summary>
    public void AddHole(Hole hole) => _holes.Add(hole);

    /// <exception cref="InputException">No part is connected, as in an export for making the bare board.</exception>
    public BoardDraft ToDraft(string path, List<Finding> findings)
    {
        if (!_parts.Exists(part => part.Pins.Exists(pin => pin.Pad.Net is not null)))
        {
            throw NoConnections(path);
        }

        FindUnlinkedCopper();
        var drilled = _holes.Select(Drill).OfType<PadStack>().ToList();
        var loose = drilled.Concat(FreeSurfacePads()).Select(stack => stack.ToPad(Masks)).ToList();
        Report(path, loose.Count(pad => pad.Kind == PadKind.Via), findings);
        return new BoardDraft(
            path,
            [.. _parts.Select(entry => entry.Part with { Terminals = entry.Pins.ConvertAll(ToTerminal) })]
        )
        {
            LoosePads = loose,

            Copper = Copper?.ToBoardCopper(),
            LacksMask = !Masks.AreKnown,
        };
    }

    private Terminal ToTerminal((string Number, PadStack Pad) pin) =>
        new(pin.Number, pin.Pad.Net) { Pad = pin.Pad.ToPad(Masks) };

    /// <summary>A pin to which the export links no copper takes the land at its place, on its part's side.</summary>
    private void FindUnlinkedCopper()
    {
        foreach (var (part, pins) in _parts)
        {
            foreach (var (_, pad) in pins.Where(pin => !pin.Pad.HasCopper))
            {
                Claim(
                    pad,
                    FreeAt(pad.Position)
                        .Where(flash => layers[flash.Layer].Side == part.Side && (flash.Net ?? pad.Net) == pad.Net)
                );
            }
        }
    }

    /// <summary>
    /// Gives a hole to the pin that it goes through, or else returns the via or free pad that it makes.
    /// </summary>
    private PadStack? Drill(Hole hole)
    {
        var here = _flashes
            .At(hole.Position)
            .FindAll(flash => flash.Layer >= hole.Span.First && flash.Layer <= hole.Span.Last);
        var free = here.FindAll(flash => flash.IsFreeAt(hole.Position));
        var pin = here.Select(flash => flash.Owner)
            .Where(owner => hole.Kind != PadKind.Via && owner is { IsPin: true, Hole: null })
            .MinBy(owner => owner!.Position.DistanceTo(hole.Position));

        // A plated hole may lie off the centre of its pad. It then has no land of its own.
        if (
            pin is not null
            && (pin.Position.DistanceTo(hole.Position) <= SameCentre || (hole.Kind != PadKind.Hole && free.Count == 0))
        )
        {
            pin.Hole = hole;
            Claim(pin, free);
            return null;
        }

        var stack = new PadStack(hole.Position, hole.Net ?? free.Find(flash => flash.Net is not null)?.Net)
        {
            Hole = hole,
        };
        Claim(stack, free);
        if (hole.Kind != PadKind.Hole)
        {
            var diameter = free.Select(flash => flash.Copper.Extent().Narrowest).Append(hole.Diameter).Max();
            Copper?.Add(new Via(stack.Net, hole.Position, Math.Round(diameter, 6), hole.Span.First, hole.Span.Last));
        }

        return stack;
    }

    /// <summary>The lands that are left are test pads where they have a net. The others are only copper.</summary>
    private IEnumerable<PadStack> FreeSurfacePads()
    {
        foreach (var flash in _freeFlashes.Where(flash => flash.Owner is null))
        {
            if (flash.Net is null || layers[flash.Layer].Side == Sides.None)
            {
                Copper?.Draw(flash.Layer, flash.Copper, flash.Net);
                continue;
            }

            var stack = new PadStack(flash.Copper.Place.At, flash.Net);
            Claim(
                stack,
                FreeAt(stack.Position)
                    .Where(other => other.Layer == flash.Layer && other.Net == flash.Net)
                    .Prepend(flash)
            );
            yield return stack;
        }
    }

    private IEnumerable<Flash> FreeAt(Point position) => _flashes.At(position).Where(flash => flash.IsFreeAt(position));

    private void Claim(PadStack stack, IEnumerable<Flash> flashes)
    {
        foreach (var flash in flashes)
        {
            flash.Owner = stack;
            stack.IsTestPoint |= flash.IsTestPoint;
            if (layers[flash.Layer].Side != Sides.None)
            {
                stack.Add(layers[flash.Layer].Side, flash.Copper);
            }
        }
    }

    private void Report(string path, int vias, List<Finding> findings)
    {
        if (!Masks.AreKnown && vias > 0)
        {
            var message =
                "The export has no solder mask, so it does not show "
                + $"whether its {Prose.Count(vias, "via")} can be probed.";
            findings.Add(
                new Finding(Severity.Info, "layout.no-mask", message)
                {
                    File = path,
                    Remedy = "Export the mask layers too.",
                }
            );
        }

        if (Copper?.NegativeLayers() is [_, ..] negative)
        {
            var message =
                "Negative layers and features are not read, "
                + $"so the copper on {Prose.List(negative)} is not known exactly.";
            findings.Add(new Finding(Severity.Warning, "layout.negative-copper", message) { File = path });
        }
    }

    /// <summary>The copper of a pad or via on one layer.</summary>
    private sealed record Flash(int Layer, Feature Copper, string? Net, bool IsTestPoint)
    {
        public PadStack? Owner { get; set; }

        public bool IsFreeAt(Point position) => Owner is null && Copper.Place.At.DistanceTo(position) <= SameCentre;
    }
}
