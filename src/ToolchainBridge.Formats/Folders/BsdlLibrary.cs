using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Folders;

/// <summary>
/// Reads the BSDL files that many designs share. Bad files are skipped, and one warning names them all.
/// </summary>
internal static class BsdlLibrary
{
    public static List<BsdlDevice> Read(
        IEnumerable<DesignFile> files,
        ReadOptions options,
        ICollection<Finding> findings,
        CancellationToken cancellation
    )
    {
        var settings = new InputSettings();
        var formats = new FormatCatalog(settings, options);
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

        List<Candidate> ExportsIn(DesignFile file) =>
            Archive.IsNamedAsOne(file.Path)
                ? Archive.Exports(file, settings, formats, errors, cancellation)
                : Candidate.Among([file], archive: null, formats);

        var devices = files
            .Where(file => !IgnoredFiles.IsAlwaysIgnored(file.Path))
            .OrderBy(file => file.Path, StringComparer.Ordinal)
            .SelectMany(file => Attempt(() => ExportsIn(file)) ?? [])
            .Where(candidate => candidate.Format.Authority == ExportAuthority.ScanDevice)
            .Select(candidate => Attempt(() => candidate.Read(options, cancellation)?.Device))
            .OfType<BsdlDevice>()
            .Select(device => device with { IsFromLibrary = true })
            .ToList();
        if (errors is [var first, .. var others])
        {
            var also = others.Count > 0 ? $" Also skipped: {Prose.List(others.ConvertAll(error => error.File!))}." : "";
            findings.Add(
                first with
                {
                    Severity = Severity.Warning,
                    Code = "input.bad-library-file",
                    Message = $"This file of a BSDL library is skipped. {first.Message}{also}",
                }
            );
        }

        return devices;
    }
}
