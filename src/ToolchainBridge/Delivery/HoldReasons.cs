using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Delivery;

/// <summary>
/// The changes that are more often accidental than intended, and so need approval in every destination.
/// </summary>
internal static class HoldReasons
{
    private static readonly string[] SettingsExtensions = [".json", ".vcd"];

    /// <summary>A sentence for each; none when there is no earlier delivery.</summary>
    /// <param name="contents">
    /// The results that the destination takes. A test that its config has dropped is no loss.
    /// </param>
    public static List<string> Between(Manifest? last, Manifest next, Stages contents) =>
        last is null ? [] : [.. new[] { Move(last, next), Loss(last, next, contents) }.OfType<string>()];

    private static string? Move(Manifest last, Manifest next)
    {
        // Release 0.1.0 did not record which input was the board, so any input that could be counts.
        List<string> earlier = last.Source is { } source
            ? [source]
            : [.. last.Inputs.Select(input => input.Path).Where(MayBeABoard)];
        if (next.Source is not { } now || earlier.Count == 0)
        {
            return null;
        }

        var isInSameFolder = earlier.Exists(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(now));
        return isInSameFolder ? null : $"The source has moved to another folder, from {earlier[0]} to {now}.";
    }

    private static bool MayBeABoard(string path) =>
        !BsdlFileName.Matches(path)
        && !SettingsExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static string? Loss(Manifest last, Manifest next, Stages contents)
    {
        var lost = TestNames.Of(last, contents).Except(TestNames.Of(next, contents)).ToList();
        if (lost.Count == 0 && (next.Files.Count > 0 || last.Files.Count == 0))
        {
            return null;
        }

        var what = lost.Count > 0 ? Prose.List(lost) : "every file";
        var loss = $"The newest export loses {what}, which revision {last.Revision} had.";
        var gone = last.Inputs.Select(input => input.Path).Except(next.Inputs.Select(input => input.Path)).ToList();
        return gone.Count == 0 ? loss : $"{loss} It was generated without {Prose.List(gone)}.";
    }
}
