using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>A board as one export gives it, before <see cref="BoardBuilder"/> makes its names distinct.</summary>
internal sealed record BoardDraft(string Path, IReadOnlyList<PartDraft> Parts)
{
    /// <summary>The vias, and other pads of no part.</summary>
    public IReadOnlyList<Pad> LoosePads { get; init; } = [];

    /// <summary>Nets that the export lists although nothing is on them.</summary>
    public IReadOnlyList<string> EmptyNets { get; init; } = [];

    public IReadOnlyList<IReadOnlyList<Point>> Outline { get; init; } = [];

    public BoardCopper? Copper { get; init; }

    /// <summary>Null unless the export repeats this board on a panel.</summary>
    public PanelDraft? Panel { get; init; }

    public Point? PageOrigin { get; init; }

    /// <summary>Whether a layout was exported with no solder mask, so that the access to its pads is a guess.</summary>
    public bool LacksMask { get; init; }

    /// <summary>The variants that the export lists, whether or not they change a part.</summary>
    public IReadOnlyList<string> ListedVariants { get; init; } = [];

    /// <summary>The variants other than the default.</summary>
    public IEnumerable<string> VariantNames =>
        ListedVariants
            .Concat(Parts.SelectMany(part => part.Variants).Select(variant => variant.Name))
            .Distinct(Variants.Names)
            .Order(NaturalOrder.Instance);

    public IEnumerable<Terminal> Terminals => Parts.SelectMany(part => part.Terminals);

    public IEnumerable<string> NetNames =>
        Terminals
            .Select(terminal => terminal.Net)
            .Concat(LoosePads.Select(pad => pad.Net))
            .OfType<string>()
            .Concat(EmptyNets)
            .Distinct();
}
