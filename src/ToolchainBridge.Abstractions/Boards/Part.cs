namespace ToolchainBridge.Boards;

/// <summary>A component on the board.</summary>
/// <param name="Reference">Its designator, such as <c>U12</c>. A second U12 is <c>U12#2</c>; a part with none is <c>#1</c>.</param>
/// <param name="Pins">Its pins, each with a distinct number. A netlist may omit unconnected ones.</param>
public sealed record Part(string Reference, IReadOnlyList<Pin> Pins)
{
    /// <summary>Its value, such as <c>4k7</c>; empty when unknown.</summary>
    public string Value { get; init; } = "";

    /// <summary>The name of its footprint; empty when unknown.</summary>
    public string Footprint { get; init; } = "";

    /// <summary>Whether it is marked "do not populate".</summary>
    public bool IsDnp { get; init; }

    /// <summary>The side that it is mounted on; <see cref="Sides.None"/> when unknown.</summary>
    public Sides Side { get; init; }

    /// <summary>The corners of the convex area that its body covers; empty when unknown.</summary>
    public IReadOnlyList<Point> Body { get; init; } = [];
}
