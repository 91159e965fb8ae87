namespace ToolchainBridge.Pipeline;

/// <summary>Recognises a BSDL file by its name, where its content is not at hand.</summary>
internal static class BsdlFileName
{
    private static readonly string[] Extensions = [".bsd", ".bsdl", ".bsm"];

    public static bool Matches(string path) =>
        Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
}
