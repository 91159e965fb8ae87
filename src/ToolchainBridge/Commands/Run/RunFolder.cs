using System.IO.Abstractions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Findings;
using ToolchainBridge.Output;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands.Run;

/// <summary>The <c>--out</c> of <c>run</c>, which holds a folder for each adapter.</summary>
/// <param name="path">As the user gave it.</param>
internal sealed class RunFolder(IFileSystem files, string path)
{
    private readonly ResultFolder _folder = new(files, Path.TrimEndingDirectorySeparator(files.Path.GetFullPath(path)));

    /// <summary>Replaces the files of the adapters that ran, and gives the names of those that went away.</summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public List<string> Write(IReadOnlyList<string> adapters, IReadOnlyList<OutputFile> outputs)
    {
        try
        {
            List<string> removed = [];
            _folder.WithStaging(folder =>
                removed = FixedFiles.Replace(folder, folder.ReadOwnedFiles(), outputs, keep: name =>
                    !adapters.Contains(AdapterOf(name))
                )
            );
            return removed;
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            // The system's message would name the staging folder, which means nothing to a user.
            var cause =
                files.File.Exists(path) ? "it is a file"
                : failure is UnauthorizedAccessException ? "permission is denied"
                : failure is DirectoryNotFoundException ? "a part of its path is missing, or is a file"
                : failure.Message.Split(" : '")[0].TrimEnd('.');
            throw new InputException(
                new Finding(Severity.Error, "output.unwritable", $"The results cannot be written here: {cause}.")
                {
                    File = path,
                    Remedy = "Give --out a folder that you can write to.",
                }
            );
        }
    }

    /// <summary>
    /// A warning for each adapter that did not run and whose earlier files are not known to be what it would give now.
    /// </summary>
    /// <param name="wouldGive">An adapter's files for this design; none when it needs options.</param>
    public IEnumerable<Finding> Leftovers(
        IReadOnlyList<string> adapters,
        Func<string, IEnumerable<OutputFile>> wouldGive
    ) =>
        from earlier in _folder.ReadOwnedFiles().Files.Where(_folder.Exists).GroupBy(AdapterOf)
        where !adapters.Contains(earlier.Key)
        let now = wouldGive(earlier.Key).ToList()
        where now.Count != earlier.Count() || !now.All(_folder.Holds)
        select new Finding(
            Severity.Warning,
            "output.stale",
            "These files are from an earlier run, and may be of other inputs."
        )
        {
            File = Path.Join(path, earlier.Key),
            Remedy = "Run that adapter or profile again, or delete them.",
        };

    private static string AdapterOf(string name) => name.Split('/')[0];
}
