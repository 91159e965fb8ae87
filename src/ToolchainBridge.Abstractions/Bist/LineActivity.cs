namespace ToolchainBridge.Bist;

/// <summary>The chance that a line switches in a cycle.</summary>
/// <param name="Wanted">What the profile asks for.</param>
/// <param name="Achieved">What the generator gives, counted over one run.</param>
/// <param name="IsAssumed">Whether no profile names the line, so that a flat one was assumed.</param>
public sealed record LineActivity(double Wanted, double Achieved, bool IsAssumed);
