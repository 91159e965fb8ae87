using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// Puts the images of a file together: the board, its stepped copies, those written out in full, and the panel's own.
/// </summary>
internal static class Images
{
    /// <param name="steps">The copies that 309 records make of the board.</param>
    /// <param name="written">The further images that have records of their own.</param>
    /// <param name="panel">The features of <c>IMAGE PANEL</c>, which are not stepped.</param>
    public static BoardDraft Join(
        BoardDraft board,
        List<BoardCopy> steps,
        List<(string Name, BoardDraft Draft)> written,
        List<BoardDraft> panel,
        List<Finding> findings
    )
    {
        List<BoardDraft> others = [.. written.Select((image, index) => WithOwnNets(image.Draft, index + 2))];
        var folded =
            steps.Count > 0 ? board : FlatPanel.Fold(Union([board, .. others]), others.Count == 0 ? findings : []);
        if (folded.Panel is { Frame: { } frame } flat)
        {
            return folded with { Panel = flat with { Frame = Union([frame, .. panel]) } };
        }

        if (others.Count > 0)
        {
            var names = Prose.List(written.ConvertAll(image => $"IMAGE {image.Name}"));
            var message =
                $"These images of the panel are not copies of the first one: {names}. "
                + "They are probed, but get no scan test.";
            const string Remedy = "Export each design separately to get its scan test.";
            findings.Add(new Finding(Severity.Warning, "ipc356.panel", message) { File = board.Path, Remedy = Remedy });
        }

        List<BoardCopy> copies = [.. steps.Prepend(new BoardCopy(default(Point))).Distinct()];
        var isPanel =
            copies.Count > 1
            || others.Count > 0
            || panel.Exists(image => image.Parts.Count + image.LoosePads.Count > 0);
        List<BoardDraft> rest = [.. others, .. panel];
        return isPanel
            ? board with
            {
                Panel = new PanelDraft(copies) { Frame = rest.Count > 0 ? Union(rest) : null },
            }
            : board;
    }

    /// <summary>No copper joins two images, though they may use the same names.</summary>
    private static BoardDraft WithOwnNets(BoardDraft image, int number)
    {
        string? Net(string? name) => name is null ? null : FormattableString.Invariant($"{name}@{number}");
        return image with
        {
            Parts =
            [
                .. image.Parts.Select(part =>
                    part with
                    {
                        Terminals = [.. part.Terminals.Select(pin => pin with { Net = Net(pin.Net) })],
                    }
                ),
            ],
            LoosePads = [.. image.LoosePads.Select(pad => pad with { Net = Net(pad.Net) })],
            Copper = image.Copper?.Renamed(Net),
        };
    }

    private static BoardDraft Union(List<BoardDraft> images) =>
        images is [var only]
            ? only
            : new BoardDraft(images[0].Path, [.. images.SelectMany(image => image.Parts)])
            {
                LoosePads = [.. images.SelectMany(image => image.LoosePads)],
                Outline = [.. images.SelectMany(image => image.Outline)],
                Copper = CopperChanges.Join([.. images.Select(image => image.Copper).OfType<BoardCopper>()]),
            };
}
