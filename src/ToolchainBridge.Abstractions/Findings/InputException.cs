namespace ToolchainBridge.Findings;

/// <summary>A file or setting gives no result. The host shows the findings, never a stack trace.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports one or more errors.</summary>
    public InputException(params IReadOnlyList<Finding> findings)
        : base(string.Join('\n', findings)) => Findings = findings;

    /// <summary>What is wrong, and where.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}
