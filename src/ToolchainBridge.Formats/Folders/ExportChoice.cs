using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Folders;

/// <summary>Picks at most one KiCad board, one IPC-D-356 file and one schematic netlist from a design's exports.</summary>
internal static class ExportChoice
{
    /// <summary>The kinds, the most trusted first.</summary>
    private static readonly Kind[] Kinds =
    [
        new("KiCad boards", "inputs.board", settings => settings.Board, [ExportFormat.KicadBoard]),
        new("IPC-D-356 files", "inputs.ipc356", settings => settings.Ipc356, [ExportFormat.Ipc356]),
        new(
            "schematic netlists",
            "inputs.netlist",
            settings => settings.Netlist,
            [ExportFormat.KicadNetlist, ExportFormat.KicadXmlNetlist, ExportFormat.KicadLegacyNetlist]
        ),
    ];

    /// <summary>The chosen exports, the most trusted first.</summary>
    public static List<Candidate> Choose(IReadOnlyList<Candidate> candidates, InputSettings settings, ICollection<Finding> findings)
    {
        // Sub-folders hold old revisions and outputs, so they count only when the folder itself has no export, or when named.
        var hasOwn = candidates.Any(candidate => candidate.Format != ExportFormat.Bsdl && !candidate.IsInSubfolder);
        List<Candidate> chosen = [];
        foreach (var kind in Kinds)
        {
            var all = candidates.Where(candidate => kind.Formats.Contains(candidate.Format)).ToList();
            var choice = kind.Named(settings) is { } name
                ? Named(all, name, kind)
                : Only(all.FindAll(one => !hasOwn || !one.IsInSubfolder), kind);
            if (choice is not null)
            {
                chosen.Add(choice);
            }
            else if (all.Count > 0 && chosen.Count == 0)
            {
                findings.Add(
                    new Finding(Severity.Info, "input.in-subfolder", "This layout is not read, since it is in a sub-folder.")
                    {
                        File = all[0].Path,
                        Remedy = $"To use it, set {kind.Setting} to \"{all[0].Path}\".",
                    }
                );
            }
        }

        return chosen;
    }

    private static Candidate? Only(List<Candidate> rivals, Kind kind) =>
        rivals.Count <= 1
            ? rivals.FirstOrDefault()
            : throw Errors.In(
                null,
                "input.rival-exports",
                $"The design holds several {kind.Plural}: {Paths(rivals)}.",
                $"Keep one, or name it in tbridge.json: set {kind.Setting} to \"{rivals[0].Path}\"."
            );

    private static Candidate Named(List<Candidate> all, string name, Kind kind)
    {
        var path = IgnoredFiles.Normalize(name);
        return all.Find(one => one.Path == path)
            ?? all.Find(one => one.Path.Equals(path, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                new Finding(Severity.Error, "input.not-found", $"{kind.Setting} names \"{name}\", none of the design's {kind.Plural}.")
                {
                    Remedy = all.Count > 0 ? $"Choose from {Paths(all)}." : "Add the file, or remove the setting.",
                }
            );
    }

    private static string Paths(List<Candidate> candidates) => Prose.List(candidates.ConvertAll(candidate => candidate.Path));

    private sealed record Kind(string Plural, string Setting, Func<InputSettings, string?> Named, ExportFormat[] Formats);
}
