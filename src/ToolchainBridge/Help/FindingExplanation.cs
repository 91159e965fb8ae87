namespace ToolchainBridge.Help;

/// <summary>One row of docs/findings.md. The property names are the fields of <c>explain --json</c>.</summary>
internal sealed record FindingExplanation(string Code, string Cause, string Remedy);
