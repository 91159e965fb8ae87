using System.IO.Abstractions;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>The <see cref="Receipt"/> of one design in one destination.</summary>
/// <param name="folder">Where the state folder keeps receipts.</param>
/// <param name="build">Changes with the program.</param>
internal sealed class ReceiptFile(
    IFileSystem files,
    string folder,
    string build,
    Destination destination,
    string designFolder
)
{
    private readonly string _path = Path.Join(folder, Sha256.OfAll(designFolder, destination.Folder)[..32] + ".json");

    /// <summary>What these very inputs gave; null when that is not known.</summary>
    /// <param name="source">The digest of the inputs.</param>
    public Manifest? Find(string source) =>
        StoredJson.TryRead<Receipt>(files, _path) is { } receipt && receipt.Recipe == Recipe(source)
            ? receipt.Manifest
            : null;

    public void Write(string source, Manifest manifest) =>
        StoredJson.TryReplace(files, _path, new Receipt(1, Recipe(source), manifest));

    private string Recipe(string source) => Sha256.OfAll(source, build, destination.Fingerprint);
}
