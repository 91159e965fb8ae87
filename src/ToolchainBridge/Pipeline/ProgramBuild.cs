using System.IO.Abstractions;
using ToolchainBridge.Bist;
using ToolchainBridge.Circuit;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>Which program is running, as far as that decides the results.</summary>
internal static class ProgramBuild
{
    public static string Version { get; } = typeof(ProgramBuild).Assembly.GetName().Version!.ToString(3);

    /// <summary>
    /// A hash of the code itself, since two builds may share a version, and of the prober profiles beside it.
    /// </summary>
    public static string Of(IFileSystem files)
    {
        Type[] code =
        [
            typeof(Generator),
            typeof(DesignResults),
            typeof(DesignReader),
            typeof(BoardCircuit),
            typeof(ScanPlanner),
            typeof(ProbePlanner),
            typeof(BistSettings),
        ];
        var profiles = new FileStamps(files, ListingLimits.None).OfLibrary(ShippedFiles.Probers.Folder);
        return Sha256.OfAll([.. code.Select(type => type.Module.ModuleVersionId.ToString()), profiles]);
    }
}
