namespace ToolchainBridge.Bist;

/// <summary>The absolute error in joint switching over some pairs of lines.</summary>
/// <param name="Pairs">How many ordered pairs the profile gives.</param>
/// <param name="Sum">Their errors, summed.</param>
/// <param name="Worst">The largest of them.</param>
public sealed record PairError(int Pairs, double Sum, double Worst);
