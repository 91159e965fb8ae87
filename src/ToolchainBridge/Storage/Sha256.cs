using System.Security.Cryptography;
using System.Text;

namespace ToolchainBridge.Storage;

/// <summary>Hashes as manifests show them: lower-case hex.</summary>
internal static class Sha256
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>One hash of a list of texts, none of which holds a NUL.</summary>
    public static string OfAll(params IEnumerable<string> texts) =>
        Of(Encoding.UTF8.GetBytes(string.Join('\0', texts)));
}
