using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Tests.Bills;

internal static class BillSummaries
{
    /// <summary>Like <c>R1 -R2 ?R3</c>, where R2 is left off and R3 may be.</summary>
    public static string Fitting(this Board board) =>
        string.Join(
            ' ',
            board.Parts.Select(part => (part.IsDnp ? "-" : "") + (part.DiffersByVariant ? "?" : "") + part.Reference)
        );

    public static string Values(this Board board) =>
        string.Join(' ', board.Parts.Select(part => $"{part.Reference}={part.Value}"));
}
