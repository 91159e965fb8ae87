using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Folders;

/// <summary>
/// Picks at most one layout, one IPC-D-356 file and one schematic netlist from a design's exports, and its bills.
/// </summary>
internal sealed class ExportChoice(
    IReadOnlyList<Candidate> candidates,
    InputSettings settings,
    FormatCatalog formats,
    ICollection<Finding> findings
)
{
    /// <summary>The kinds that give connections, the most trusted first.</summary>
    private static readonly Kind[] Kinds =
    [
        new(ExportAuthority.Layout, "layouts", "inputs.board", settings => settings.Board),
        new(ExportAuthority.TestNetlist, "IPC-D-356 files", "inputs.ipc356", settings => settings.Ipc356),
        new(ExportAuthority.Schematic, "schematic netlists", "inputs.netlist", settings => settings.Netlist),
    ];

    private readonly List<Candidate> _boards =
    [
        .. candidates.Where(candidate => Kinds.Any(kind => kind.Authority == candidate.Format.Authority)),
    ];

    /// <summary>The chosen exports that give connections, the most trusted first.</summary>
    public List<Candidate> Boards()
    {
        List<Candidate> chosen = [];
        foreach (var kind in Kinds)
        {
            var all = _boards.FindAll(candidate => candidate.Format.Authority == kind.Authority);
            var choice = kind.Named(settings) is { } name
                ? Named(all, name, kind)
                : Preferred(all.FindAll(IsEligible), kind);
            if (choice is not null)
            {
                chosen.Add(choice);
            }
            else if (all.Count > 0 && chosen.Count == 0 && !all.Exists(IsEligible))
            {
                findings.Add(
                    new Finding(
                        Severity.Info,
                        "input.in-subfolder",
                        "This export is not read, because it is in a sub-folder."
                    )
                    {
                        File = all[0].Name,
                        Remedy = $"To use it, set {kind.Setting} to \"{all[0].Name}\".",
                    }
                );
            }
        }

        return chosen;
    }

    /// <summary>
    /// The files that may be bills of materials. All are read, since one often lists the parts that are not fitted.
    /// </summary>
    public List<Candidate> Bills() =>
        [
            .. candidates.Where(candidate =>
                candidate.Format.Authority == ExportAuthority.BillOfMaterials && IsEligible(candidate)
            ),
        ];

    /// <summary>
    /// Whether an export may be skipped when it is damaged or is one of several. That holds when it is not in a primary
    /// format, no setting names it, and the design has an export in a primary format.
    /// </summary>
    public bool IsOptional(Candidate candidate) =>
        !formats.IsPrimary(candidate.Format)
        && _boards.Exists(other => formats.IsPrimary(other.Format) && IsEligible(other))
        && !Kinds.Any(kind =>
            kind.Named(settings) is { } name && candidate.IsCalled(name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>
    /// Sub-folders hold old revisions and outputs, so they count only when the folder itself has no export, or when
    /// named. A by-product in the folder itself does not hide a primary export.
    /// </summary>
    private bool IsEligible(Candidate candidate) =>
        !candidate.IsInSubfolder
        || !_boards.Exists(own =>
            !own.IsInSubfolder && (formats.IsPrimary(own.Format) || !formats.IsPrimary(candidate.Format))
        );

    /// <summary>
    /// Tools write one board in several formats, so only exports of the most preferred format are rivals.
    /// </summary>
    private Candidate? Preferred(List<Candidate> all, Kind kind)
    {
        int Rank(Candidate candidate) => formats.IsPrimary(candidate.Format) ? 0 : formats.RankOf(candidate.Format);
        var rivals = all.GroupBy(Rank).MinBy(group => group.Key)?.ToList() ?? [];
        if (rivals.Count <= 1)
        {
            all.Except(rivals).ToList().ForEach(other => findings.Add(NotNeeded(other, rivals[0], kind)));
            return rivals.FirstOrDefault();
        }

        var plural = rivals[0].Format.Name == "kicad-board" ? "KiCad boards" : kind.Plural;
        var error = Errors.In(
            null,
            "input.rival-exports",
            $"The design holds several {plural}: {Names(rivals)}.",
            "Keep only one, or choose one in tbridge.json. "
                + $"For example, set {kind.Setting} to \"{rivals[0].Name}\"."
        );
        if (!IsOptional(rivals[0]))
        {
            throw error;
        }

        var finding = error.AsWarning();
        findings.Add(finding with { Message = $"{finding.Message} None of them is read." });
        return null;
    }

    private static Finding NotNeeded(Candidate other, Candidate chosen, Kind kind) =>
        new(
            Severity.Info,
            "input.not-needed",
            $"This export is not read, because {chosen.Name} is in a preferred format."
        )
        {
            File = other.Name,
            Remedy = $"To use it instead, set {kind.Setting} to \"{other.Name}\".",
        };

    private static Candidate Named(List<Candidate> all, string name, Kind kind) =>
        all.Find(one => one.IsCalled(name, StringComparison.Ordinal))
        ?? all.Find(one => one.IsCalled(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            new Finding(
                Severity.Error,
                "input.not-found",
                $"{kind.Setting} names \"{name}\", which is not one of the design's {kind.Plural}."
            )
            {
                Remedy = all.Count > 0 ? $"Choose from {Names(all)}." : "Add the file, or remove the setting.",
            }
        );

    private static string Names(List<Candidate> exports) => Prose.List(exports.ConvertAll(export => export.Name));

    private sealed record Kind(
        ExportAuthority Authority,
        string Plural,
        string Setting,
        Func<InputSettings, string?> Named
    );
}
