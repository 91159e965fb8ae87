namespace ToolchainBridge.Designs;

/// <summary>Why a net is left out of a test.</summary>
/// <param name="Code">A stable name for the kind of reason, such as <c>other-driver</c>.</param>
/// <param name="Reason">The reason, as a phrase: "U201.14 may drive it".</param>
/// <param name="Remedy">The setting or change that would bring it in; null when there is none.</param>
public sealed record Exclusion(string Code, string Reason, string? Remedy = null);
