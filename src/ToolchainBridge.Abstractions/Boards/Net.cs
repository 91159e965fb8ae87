namespace ToolchainBridge.Boards;

/// <summary>Pins that copper joins.</summary>
/// <param name="Name">The name as the export spells it, such as <c>/bus/R{slash}~{W}</c>.</param>
/// <param name="Pins">The pins on it; empty when it has only vias.</param>
public sealed record Net(string Name, IReadOnlyList<Pin> Pins)
{
    /// <summary>
    /// On a later copy of a <see cref="Panel"/>, the name of the same net on the first. Otherwise null.
    /// </summary>
    public string? CopyOf { get; init; }
}
