using System.IO.Abstractions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Output;

/// <summary>
/// A folder that results are written to. Each file is staged inside it, flushed and then renamed, so none is ever seen
/// half-written, and no name or link leads a write outside it. Names are relative, with <c>/</c> between folders.
/// </summary>
internal sealed class ResultFolder(IFileSystem files, string folder)
{
    public const string Staging = ".tbridge-staging";

    private int _staged;

    /// <summary>Makes a folder's entries outlast a power cut.</summary>
    public Action<string> FlushFolder { get; init; } = UnixFiles.FlushFolder;

    public bool HasStaging => Exists(Staging);

    public static IOException LinkRefusal(string path) =>
        new($"'{path}' is a link, and results are never written through one.");

    /// <summary>
    /// Runs steps that write. The staging folder is cleared afterwards, and also before, in case a run was killed.
    /// </summary>
    public void WithStaging(Action<ResultFolder> steps)
    {
        ClearStaging();
        try
        {
            steps(this);
        }
        finally
        {
            ClearStaging();
        }
    }

    /// <summary>The list of owned files, without any entry that names something outside the folder.</summary>
    public OwnedFiles ReadOwnedFiles()
    {
        var owned = OwnedFiles.Read(files, folder);
        return owned with
        {
            Files = [.. owned.Files.Where(StaysInside)],
            Revisions =
            [
                .. owned.Revisions.Where(revision => revision.Paths().Append(revision.Revision).All(StaysInside)),
            ],
        };
    }

    public void WriteOwnedFiles(OwnedFiles owned) => Put(OwnedFiles.FileName, StoredJson.Bytes(owned));

    public bool Exists(string name) => files.Path.Exists(Locate(name));

    public bool Holds(FileHash expected)
    {
        var file = files.FileInfo.New(Locate(expected.Path));
        if (!file.Exists || file.IsLink())
        {
            return false;
        }

        using var stream =
            file.Length == 0
                ? Stream.Null
                : file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Sha256.Of(stream) == expected.Sha256;
    }

    public bool Holds(OutputFile file) => Holds(FileHash.Of(file.Name, file.Content));

    /// <summary>Replaces one file, unless it holds these bytes already.</summary>
    public void Put(string name, ReadOnlyMemory<byte> content)
    {
        var file = new OutputFile(name, content);
        if (!Holds(file))
        {
            Commit(Stage([file]), file);
        }
    }

    /// <summary>Writes files out of sight, and gives the name of the folder that holds them.</summary>
    public string Stage(IEnumerable<OutputFile> outputs)
    {
        var stage = $"{Staging}/{++_staged}";
        files.Directory.CreateDirectory(Locate(stage));
        foreach (var file in outputs)
        {
            var path = Locate($"{stage}/{file.Name}");
            files.Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var stream = files.FileStream.New(path, FileMode.CreateNew, FileAccess.Write, FileShare.None);
            stream.Write(file.Content.Span);
            stream.Flush(flushToDisk: true);
        }

        return stage;
    }

    /// <summary>Moves a staged file into place.</summary>
    public void Commit(string stage, OutputFile file)
    {
        var path = Locate(file.Name);
        files.Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        files.File.Move(Locate($"{stage}/{file.Name}"), path, overwrite: true);
        FlushFoldersAbove(file.Name);
    }

    /// <summary>Makes a whole stage appear as a new folder.</summary>
    public void CommitFolder(string stage, string name)
    {
        foreach (
            var staged in files
                .Directory.GetDirectories(Locate(stage), "*", SearchOption.AllDirectories)
                .Append(Locate(stage))
        )
        {
            FlushFolder(staged);
        }

        files.Directory.Move(Locate(stage), Locate(name));
        FlushFolder(folder);
    }

    /// <summary>Replaces a small file that is written so often that it is not worth a flush.</summary>
    public void Refresh(string name, byte[] content)
    {
        var temporary = Locate($".{name}.new");
        files.File.Delete(temporary);
        using (var stream = files.FileStream.New(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None))
        {
            stream.Write(content.AsSpan());
        }

        files.File.Move(temporary, Locate(name), overwrite: true);
    }

    /// <summary>Reads a file. Null unless it is there with that hash.</summary>
    public byte[]? Read(FileHash expected)
    {
        if (!Holds(expected))
        {
            return null;
        }

        // The file may have been replaced since it was checked.
        var content = files.File.ReadAllBytes(Locate(expected.Path));
        return Sha256.Of(content) == expected.Sha256 ? content : null;
    }

    /// <summary>Deletes a file, and the folders that this leaves empty.</summary>
    public void Remove(string name)
    {
        if (files.File.Exists(Locate(name)))
        {
            files.File.Delete(Locate(name));
            FlushFoldersAbove(name);
        }

        foreach (var above in SubfoldersAbove(name))
        {
            if (files.Directory.Exists(above) && !files.Directory.EnumerateFileSystemEntries(above).Any())
            {
                files.Directory.Delete(above);
            }
        }
    }

    /// <summary>Deletes a revision. It vanishes whole unless someone has added files to it, which stay.</summary>
    public void Remove(OwnedRevision revision)
    {
        var root = files.DirectoryInfo.New(Locate(revision.Revision));
        if (!root.Exists || root.IsLink())
        {
            return;
        }

        var listing = new FolderListing(files, root.FullName, _ => false, ListingLimits.None);
        if (listing.Links.Count == 0 && listing.Files.Keys.All(revision.Files.Contains))
        {
            files.Directory.Move(root.FullName, Locate($"{Stage([])}/old"));
            return;
        }

        foreach (var name in revision.Paths())
        {
            Remove(name);
        }
    }

    // Windows drops a name's final dots and blanks, so ".. " is ".." there.
    private static bool StaysInside(string name) =>
        name.Split('/')
            .All(segment => segment.TrimEnd('.', ' ').Length > 0 && !segment.AsSpan().ContainsAny('\\', ':', '\0'));

    /// <summary>The folders between a file and this folder, the innermost first.</summary>
    private IEnumerable<string> SubfoldersAbove(string name)
    {
        var above = Path.GetDirectoryName(Locate(name))!;
        while (above.Length > folder.Length)
        {
            yield return above;
            above = Path.GetDirectoryName(above)!;
        }
    }

    private void FlushFoldersAbove(string name)
    {
        foreach (var above in SubfoldersAbove(name))
        {
            FlushFolder(above);
        }

        FlushFolder(folder);
    }

    private void ClearStaging()
    {
        var staging = files.DirectoryInfo.New(Locate(Staging));
        if (staging.Exists)
        {
            staging.Delete(recursive: !staging.IsLink());
        }
    }

    private string Locate(string name)
    {
        if (!StaysInside(name))
        {
            throw new IOException($"The name '{name}' would lead outside '{folder}'.");
        }

        var path = folder;
        foreach (var (index, segment) in name.Split('/').Index())
        {
            if (index > 0 && files.FileInfo.New(path).IsLink())
            {
                throw LinkRefusal(path);
            }

            path = Path.Join(path, segment);
        }

        return path;
    }
}
