using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Keeps each answer in a file that is named by a hash of its question and of the program. The file is a line with the
/// format's version and a checksum, and then the answer as JSON. The checksum takes in the name, so an entry is
/// worthless under any other.
/// </summary>
/// <param name="build">Changes with the program.</param>
internal sealed class SearchCache(CacheFolder folder, string build) : ISearchCache
{
    private const string Format = "tbridge-cache 1";

    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public TAnswer Answer<TQuestion, TAnswer>(TQuestion question, Func<TAnswer> search)
        where TAnswer : class
    {
        var key = Sha256.OfAll(
            Format,
            build,
            $"{RuntimeInformation.FrameworkDescription} {RuntimeInformation.RuntimeIdentifier}",
            $"{typeof(TQuestion)}",
            Sha256.Of(JsonSerializer.SerializeToUtf8Bytes(question, Json))
        );
        if (folder.Read(key) is { } entry && Open<TAnswer>(key, entry) is { } kept)
        {
            return kept;
        }

        var answer = search();
        var json = JsonSerializer.SerializeToUtf8Bytes(answer, Json);
        folder.Write(key, [.. Heading(key, json), .. json]);
        return answer;
    }

    private static byte[] Heading(string key, ReadOnlySpan<byte> json) =>
        Encoding.ASCII.GetBytes($"{Format} {Sha256.OfAll(key, Sha256.Of(json))}\n");

    private static TAnswer? Open<TAnswer>(string key, ReadOnlySpan<byte> entry)
        where TAnswer : class
    {
        var start = entry.IndexOf((byte)'\n') + 1;
        return entry[..start].SequenceEqual(Heading(key, entry[start..]))
            ? JsonSerializer.Deserialize<TAnswer>(entry[start..], Json)
            : null;
    }
}
