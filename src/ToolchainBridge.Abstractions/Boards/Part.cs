namespace ToolchainBridge.Boards;

/// <summary>A component on the board.</summary>
/// <param name="Reference">
/// Its designator, such as <c>U12</c>. A second U12 is <c>U12#2</c>; a part with none is <c>#1</c>.
/// </param>
/// <param name="Pins">Its pins, each with a distinct number. A netlist may omit unconnected ones.</param>
public sealed record Part(string Reference, IReadOnlyList<Pin> Pins)
{
    /// <summary>
    /// On a later copy of a <see cref="Panel"/>, the reference of the same part on the first. Otherwise null.
    /// </summary>
    public string? CopyOf { get; init; }

    /// <summary>Its value, such as <c>4k7</c>; empty when unknown.</summary>
    public string Value { get; init; } = "";

    /// <summary>The name of its footprint; empty when unknown.</summary>
    public string Footprint { get; init; } = "";

    /// <summary>Its maker's part number, from a field of the symbol or footprint; empty when unknown.</summary>
    public string PartNumber { get; init; } = "";

    /// <summary>The name of its symbol, without the library's; empty when unknown.</summary>
    public string LibraryName { get; init; } = "";

    /// <summary>What the symbol or footprint says that it is; empty when unknown.</summary>
    public string Description { get; init; } = "";

    /// <summary>
    /// The groups of pins, by number, that copper inside its footprint joins, whether or not the part is fitted.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> NetTies { get; init; } = [];

    /// <summary>
    /// Whether the design's variants disagree on what is fitted here and none was chosen, or its bill of materials
    /// leaves that open. <see cref="IsDnp"/> is then false, and a test must be safe with the part and without it.
    /// </summary>
    public bool DiffersByVariant { get; init; }

    /// <summary>Whether it is marked "do not populate".</summary>
    public bool IsDnp { get; init; }

    /// <summary>The side that it is mounted on; <see cref="Sides.None"/> when unknown.</summary>
    public Sides Side { get; init; }

    /// <summary>The corners of the convex area that its body covers; empty when unknown.</summary>
    public IReadOnlyList<Point> Body { get; init; } = [];

    /// <summary>Its height above the board in millimetres; 0 when the export does not say.</summary>
    public double Height { get; init; }
}
