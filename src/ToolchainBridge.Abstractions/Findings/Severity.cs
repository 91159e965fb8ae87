namespace ToolchainBridge.Findings;

/// <summary>How much a <see cref="Finding"/> matters.</summary>
public enum Severity
{
    /// <summary>A guess that was made, or a fact worth knowing.</summary>
    Info,

    /// <summary>There is a result, with less in it than the user may expect.</summary>
    Warning,

    /// <summary>There is no result.</summary>
    Error,
}
