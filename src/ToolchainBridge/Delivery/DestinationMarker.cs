using System.IO.Abstractions;
using ToolchainBridge.Output;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// Tells a destination from the empty folder that an unmounted share leaves, which must not be filled in its place. The
/// destination gets a marker file when it is first used, and the state folder a note that it has one.
/// </summary>
/// <param name="notes">Where the state folder keeps those notes.</param>
/// <param name="wasUsed">Whether the history has a delivery to it. Release 0.1.0 left no marker.</param>
internal sealed class DestinationMarker(IFileSystem files, string notes, string destination, bool wasUsed)
{
    public const string FileName = ".tbridge-destination";

    private readonly string _marker = Path.Join(destination, FileName);
    private readonly string _note = Path.Join(notes, Sha256.OfAll(destination)[..32] + ".json");
    private bool _isNoted;

    private bool IsNoted => _isNoted || files.File.Exists(_note);

    /// <param name="mayCreate">Whether a destination that has never been used is made now.</param>
    /// <exception cref="IOException">It has been used, and is not there.</exception>
    public void Require(bool mayCreate)
    {
        if (!files.File.Exists(_marker))
        {
            if (IsNoted || (wasUsed && !HoldsADesign()))
            {
                throw new IOException(
                    "The destination is not there. Mount its share again. "
                        + $"If it was emptied on purpose, create an empty file '{_marker}'."
                );
            }

            if (!(mayCreate || wasUsed) || !Mark())
            {
                return;
            }
        }

        if (!IsNoted)
        {
            // Where the note cannot be written, the history tells the next start that the destination was used.
            StoredJson.TryReplace(files, _note, new { Version = 1, Folder = destination });
        }

        _isNoted = true;
    }

    /// <summary>
    /// Gives false where the service may write only in the designs' folders, which sufficed for release 0.1.0.
    /// </summary>
    private bool Mark()
    {
        try
        {
            files.Directory.CreateDirectory(destination);
            files.FileStream.New(_marker, FileMode.CreateNew, FileAccess.Write).Dispose();
            UnixFiles.FlushFolder(destination);
            return true;
        }
        catch (UnauthorizedAccessException) when (HoldsADesign())
        {
            return false;
        }
    }

    private bool HoldsADesign() =>
        files.Directory.Exists(destination)
        && files
            .Directory.EnumerateDirectories(destination)
            .Any(design => files.File.Exists(Path.Join(design, OwnedFiles.FileName)));
}
