using System.IO.Abstractions;
using ToolchainBridge.Adapters;

namespace ToolchainBridge.Delivery;

/// <summary>The folder that <c>run</c> writes: a folder in it for each adapter.</summary>
internal static class RunOutput
{
    /// <summary>Writes one run's files. Those of an adapter that was not run stay only if they were made from the same inputs.</summary>
    /// <param name="source">The digest of the inputs.</param>
    public static void Write(IFileSystem files, string path, string source, IReadOnlyDictionary<string, IReadOnlyList<OutputFile>> byAdapter)
    {
        var outputs = byAdapter.SelectMany(entry => entry.Value.Select(file => file with { Name = $"{entry.Key}/{file.Name}" })).ToList();
        new ResultFolder(files, path).WithStaging(folder =>
        {
            var earlier = folder.ReadLedger();
            var ledger = FixedFiles.Replace(
                folder,
                earlier with { Source = null },
                outputs,
                keep: name => earlier.Source == source && !byAdapter.ContainsKey(name.Split('/')[0]),
                beforeChange: () => { });
            folder.WriteLedger(ledger with { Source = source });
        });
    }
}
