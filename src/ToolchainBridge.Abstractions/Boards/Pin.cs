namespace ToolchainBridge.Boards;

/// <summary>One pin of a part.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Number">
/// Its number or ball, such as <c>17</c> or <c>AE7</c>. Another pad 17, on another net, is <c>17#2</c>.
/// </param>
/// <param name="Net">The name of its net; null when it is on none.</param>
public sealed record Pin(string Part, string Number, string? Net)
{
    /// <summary>The symbol's name for it, such as <c>~{OE}</c>; empty when unknown.</summary>
    public string Function { get; init; } = "";

    /// <summary>Its electrical type.</summary>
    public PinType Type { get; init; }

    /// <summary>The pin as users write it: <c>U12.17</c>.</summary>
    public override string ToString() => $"{Part}.{Number}";
}
