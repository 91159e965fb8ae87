using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// KiCad writes a netlist only when asked to, so a schematic that was saved after it may describe another circuit.
/// </summary>
internal static class StaleNetlists
{
    public const string Code = "input.netlist-older";

    /// <summary>Files that are copied or checked out together differ by less, and FAT keeps times no finer.</summary>
    private static readonly TimeSpan SameTime = TimeSpan.FromSeconds(2);

    public static bool IsSchematic(string path) => path.EndsWith(".kicad_sch", StringComparison.OrdinalIgnoreCase);

    /// <summary>A warning for each KiCad netlist that is older than a sheet in its folder.</summary>
    /// <param name="listed">The design's files by path, those of the exports included.</param>
    public static IEnumerable<Finding> Among(IEnumerable<DesignFile> exports, IDictionary<string, IFileInfo> listed)
    {
        var sheets = listed.Where(file => IsSchematic(file.Key)).ToLookup(file => Path.GetDirectoryName(file.Key));
        foreach (var export in exports)
        {
            var exported = listed[export.Path].LastWriteTimeUtc;
            var beside = sheets[Path.GetDirectoryName(export.Path)];
            var newer = beside.FirstOrDefault(sheet => sheet.Value.LastWriteTimeUtc - exported > SameTime).Key;
            if (newer is not null && DesignReader.IsKiCadNetlist(export))
            {
                var cause = $"The schematic {newer} is newer than this netlist, which may be out of date.";
                yield return new Finding(Severity.Warning, Code, cause)
                {
                    File = export.Path,
                    Remedy = "Export the netlist again from KiCad's schematic editor.",
                };
            }
        }
    }
}
