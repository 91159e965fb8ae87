namespace ToolchainBridge.Probe;

/// <summary>The sides that a setting applies to.</summary>
public enum ProbeSides
{
    Both,
    Top,
    Bottom,
}
