using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Pipeline;

/// <summary>A design that has been read, with the bytes that it was read from.</summary>
internal sealed record LoadedDesign(DesignSnapshot Snapshot, Design Design)
{
    public string Name => Snapshot.Name;

    public DesignSettings Settings => Snapshot.Settings;

    /// <summary>The files that the results were made from. Of a library, those are the ones that were matched to a part.</summary>
    public IReadOnlyList<FileHash> Inputs(DesignResults results)
    {
        var matched = results.Scan.Devices.Select(device => device.Bsdl.File + "/").ToList();
        var used = Snapshot.Exports.Where(file => Design.UsedFiles.Contains(file.Path))
            .Concat(Snapshot.Library.Where(file => matched.Any(name => name.StartsWith(file.Path + "/", StringComparison.Ordinal))));
        return [.. used.Select(Snapshot.HashOf).Union(Snapshot.SettingsHashes()).OrderBy(file => file.Path, StringComparer.Ordinal)];
    }
}
