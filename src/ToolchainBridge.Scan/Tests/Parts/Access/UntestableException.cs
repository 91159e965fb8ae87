using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>Gives up the test of one part, wherever in its planning the obstacle shows.</summary>
internal sealed class UntestableException(string code, string reason, string remedy) : Exception(reason)
{
    public Exclusion Why { get; } = new(code, reason, remedy);

    /// <summary>
    /// For a net that the test needs and may not use. If no setting would allow it, the remedy is a change of the
    /// design.
    /// </summary>
    public static UntestableException For(Bar bar) =>
        new(
            bar.ToExclusion().Code,
            bar.Cause,
            bar.Remedy ?? "Wire that pin of the part to a scan pin by a separate net."
        );
}
