using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>A part as an export gives it. Its reference may be empty, or shared with another.</summary>
internal sealed record PartDraft(string Reference, IReadOnlyList<Terminal> Terminals)
{
    public string Value { get; init; } = "";

    public string Footprint { get; init; } = "";

    public string PartNumber { get; init; } = "";

    public string LibraryName { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>
    /// It mostly tells of the package alone, so it stands in only where no export has a <see cref="Description"/>.
    /// </summary>
    public string FootprintDescription { get; init; } = "";

    /// <summary>Groups of terminals, by number.</summary>
    public IReadOnlyList<IReadOnlyList<string>> NetTies { get; init; } = [];

    /// <summary>Null when the export has no way to say.</summary>
    public bool? IsDnp { get; init; }

    /// <summary>What variants change. The other facts are those of the default.</summary>
    public IReadOnlyList<PartVariant> Variants { get; init; } = [];

    public bool DiffersByVariant { get; init; }

    public Sides Side { get; init; }

    public IReadOnlyList<Point> Body { get; init; } = [];

    public double Height { get; init; }

    /// <summary>
    /// A part known only by its pads. It is on the side of its surface pads, when they are all on one.
    /// </summary>
    public static PartDraft OfPads(string reference, IReadOnlyList<Terminal> terminals)
    {
        var sides = terminals.Aggregate(Sides.None, (all, next) =>
            next.Pad is { Kind: PadKind.Surface } pad ? all | pad.Copper : all
        );
        return new PartDraft(reference, terminals) { Side = sides == Sides.Both ? Sides.None : sides };
    }
}
