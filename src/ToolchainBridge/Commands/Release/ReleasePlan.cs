using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.History;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands.Release;

/// <summary>What a release would change in one destination.</summary>
/// <param name="Target">The result that would be released.</param>
/// <param name="Changes">In the nets and their coverage; null when either side was not recorded.</param>
internal sealed record ReleasePlan(RevisionIndex Index, KeptResult Target, Changes? Changes, ScanFigures? Figures)
{
    private Manifest? Before => Index.Latest?.Manifest;

    public static ReleasePlan Of(IFileSystem files, string root, RevisionIndex index, KeptResult target)
    {
        var store = new RevisionStore(files, root, index.Design, index.Destination);
        var before = index.Latest is { } latest ? store.ReadSummary(latest.Manifest) : null;
        var after = store.ReadSummary(target.Manifest);
        return new ReleasePlan(index, target, before is null ? null : after?.Since(before), after?.Board.Figures);
    }

    public ReleaseRequest Request(string user, string? note) =>
        new(1, Index.Design, Index.Destination, Target.Manifest.Id(), user, Before?.Revision, note);

    public IEnumerable<string> Lines()
    {
        var after = Target.Manifest;
        (string Heading, string? Text)[] rows =
        [
            ("in use", Index.Latest is { } latest ? Describe(latest) : "nothing"),
            ("release", Describe(Target)),
            ("take care", string.Join(' ', HoldReasons.Between(Before, after, Stages.All))),
            ("inputs", Difference(Before?.Inputs ?? [], after.Inputs)),
            ("files", Difference(Before?.In(FolderLayout.Flat).Files ?? [], after.In(FolderLayout.Flat).Files)),
            ("coverage", Figures?.ToString()),
            (
                "changes",
                Before is null
                    ? null
                    : Changes?.ToString() ?? "The nets and coverage of one of the two revisions were not recorded."
            ),
        ];
        return
        [
            Index.Destination,
            .. rows.Where(row => !string.IsNullOrEmpty(row.Text)).Select(row => $"  {row.Heading, -10} {row.Text}"),
        ];
    }

    public static string Describe(KeptResult result) => $"{result.Manifest.Revision} of {LocalTime.Of(result.Made)}";

    private static string Difference(IReadOnlyList<FileHash> before, IReadOnlyList<FileHash> after)
    {
        var old = before.Select(file => file.Path).ToList();
        var now = after.Select(file => file.Path).ToList();
        (string Heading, List<string> Paths)[] lists =
        [
            ("Gone", [.. old.Except(now)]),
            ("New", [.. now.Except(old)]),
            ("Changed", [.. after.Except(before).Select(file => file.Path).Intersect(old)]),
        ];
        var sentences = lists
            .Where(list => list.Paths.Count > 0)
            .Select(list => $"{list.Heading}: {Prose.List(list.Paths)}.");
        return string.Join(' ', sentences.DefaultIfEmpty("The same."));
    }
}
