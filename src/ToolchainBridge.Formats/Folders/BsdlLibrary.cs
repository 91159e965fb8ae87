using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Folders;

/// <summary>Reads the BSDL files that many designs share. A bad one must not fail them all, nor a hundred bury their findings.</summary>
internal static class BsdlLibrary
{
    public static List<BsdlDevice> Read(IEnumerable<DesignFile> files, ICollection<Finding> findings, CancellationToken cancellation)
    {
        var settings = new InputSettings();
        List<Finding> errors = [];
        T? Attempt<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (InputException bad)
            {
                errors.Add(bad.Findings[0]);
                return default;
            }
        }

        var devices = files
            .Where(file => !DesignReader.IsIgnored(file.Path))
            .OrderBy(file => file.Path, StringComparer.Ordinal)
            .SelectMany(file => Attempt(() => DesignFolder.In(file, settings, cancellation)) ?? [])
            .Where(candidate => candidate.Format == ExportFormat.Bsdl)
            .Select(candidate => Attempt(() => ExportReader.Parse(candidate, settings, cancellation).Device! with { IsFromLibrary = true }))
            .OfType<BsdlDevice>()
            .ToList();
        if (errors is [var first, .. var others])
        {
            var also = others.Count > 0 ? $" Also left out: {Prose.List(others.ConvertAll(error => error.File!))}." : "";
            findings.Add(
                first with
                {
                    Severity = Severity.Warning,
                    Code = "input.bad-library-file",
                    Message = $"This file of a BSDL library is left out. {first.Message}{also}",
                }
            );
        }

        return devices;
    }
}
