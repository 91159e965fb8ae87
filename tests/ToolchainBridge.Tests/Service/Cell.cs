using System.IO.Abstractions;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace ToolchainBridge.Tests.Service;

/// <summary>
/// Reads a design's folder in a destination as a manufacturing cell would: by the documented files, with none of our
/// code.
/// </summary>
internal sealed class Cell(IFileSystem files, string folder)
{
    public JsonNode Manifest => Json("manifest.json");

    public string Revision => (string)Manifest?["revision"];

    public string State => (string)Json("status.json")?["state"];

    public string Message => (string)Json("status.json")?["message"];

    public DateTimeOffset? Heartbeat => (DateTimeOffset?)Json("status.json")?["heartbeat"];

    public string[] Inputs => [.. Manifest["inputs"].AsArray().Select(input => (string)input["path"])];

    /// <summary>Every file in and below the folder.</summary>
    public string[] All =>
        !files.Directory.Exists(folder)
            ? []
            :
            [
                .. files
                    .Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
                    .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
                    .Order(StringComparer.Ordinal),
            ];

    public string[] Folders =>
        [.. files.Directory.GetDirectories(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>
    /// The names of the current set, once each file is seen to be whole; empty when there is no manifest.
    /// </summary>
    public string[] Load()
    {
        var listed = Manifest?["files"].AsArray() ?? [];
        Assert.All(listed, file =>
            Assert.Equal((string)file["sha256"], Hash(files.File.ReadAllBytes(this[(string)file["path"]])))
        );
        return [.. listed.Select(file => Path.GetFileName((string)file["path"]))];
    }

    public bool IsMadeFrom(string input) =>
        Manifest?["inputs"].AsArray().Any(listed => (string)listed["sha256"] == Hash(files.File.ReadAllBytes(input)))
        ?? false;

    public string this[string name] => Path.Join(folder, name);

    private JsonNode Json(string name) =>
        files.File.Exists(this[name]) ? JsonNode.Parse(files.File.ReadAllBytes(this[name])) : null;
}
