namespace ToolchainBridge.Formats.Text;

/// <summary>A fact that an export does not give is an empty text.</summary>
internal static class Fallbacks
{
    public static string FirstNonEmpty(string own, string other) => own.Length > 0 ? own : other;
}
