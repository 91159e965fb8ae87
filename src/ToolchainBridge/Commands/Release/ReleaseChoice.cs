using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands.Release;

/// <summary>Picks the destinations and results that a command line means.</summary>
internal static class ReleaseChoice
{
    private const int FewestDigits = 4;

    /// <param name="destination">The full path of the only destination that is wanted; null for all.</param>
    /// <exception cref="InputException">The design is unknown, or is not delivered there.</exception>
    public static List<RevisionIndex> Destinations(List<RevisionIndex> all, string design, string? destination)
    {
        var exact = all.FindAll(index => Name(index) == design);
        var own =
            exact.Count > 0
                ? exact
                : all.FindAll(index => Name(index).Equals(design, StringComparison.OrdinalIgnoreCase));
        if (own.Count == 0)
        {
            var remedy = Spelling.Guess(design, all.Select(Name)) ?? "`tbridge status` shows the designs.";
            throw Refusal(
                "release.unknown-design",
                $"The service has no result for a design called \"{design}\".",
                remedy
            );
        }

        var chosen = own.Where(index => destination is null || Paths.Comparer.Equals(index.Destination, destination))
            .OrderBy(index => index.Destination, StringComparer.Ordinal)
            .ToList();
        return chosen.Count > 0
            ? chosen
            : throw Refusal(
                "release.unknown-destination",
                $"{design} is not delivered to '{destination}'.",
                $"Choose from {string.Join(", ", own.Select(index => index.Destination))}."
            );
    }

    /// <summary>Each destination that has something to release, with that result.</summary>
    /// <param name="revision">A revision or its first digits; null for whatever waits.</param>
    /// <exception cref="InputException">It names no kept revision, or several.</exception>
    public static List<(RevisionIndex Index, KeptResult Target)> Targets(List<RevisionIndex> indexes, string? revision)
    {
        if (revision is null)
        {
            return [.. indexes.Where(index => index.Waiting is not null).Select(index => (index, index.Waiting!))];
        }

        var kept = indexes
            .SelectMany(index => index.All())
            .Select(result => result.Manifest.Revision)
            .Distinct()
            .ToList();
        if (
            revision.Length < FewestDigits
            || kept.FindAll(name => name.StartsWith(revision, StringComparison.OrdinalIgnoreCase)) is not [var meant]
        )
        {
            throw Refusal(
                "release.unknown-revision",
                $"\"{revision}\" does not identify exactly one stored revision.",
                $"Give at least {FewestDigits} digits of one of {string.Join(", ", kept)}."
            );
        }

        return
        [
            .. from index in indexes
            let target = index.All().FirstOrDefault(result => result.Manifest.Revision == meant)
            where target is not null && target != index.Latest
            select (index, target),
        ];
    }

    private static string Name(RevisionIndex index) => Path.GetFileName(index.Design);

    private static InputException Refusal(string code, string cause, string remedy) =>
        new(new Finding(Severity.Error, code, cause) { Remedy = remedy });
}
