using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Text;
using static System.FormattableString;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Repeats a finished board over its panel, so that every copy has what merging and the variant gave the first.
/// </summary>
internal sealed class PanelBuilder
{
    private readonly DistinctNames _references = new([]);
    private readonly DistinctNames _nets = new([]);

    /// <summary>The board where its first copy lies, with its <see cref="Board.Panel"/>.</summary>
    public static Board Build(Board board, PanelDraft panel, string? path, ICollection<Finding> findings)
    {
        if (
            (long)panel.Copies.Count * (1 + board.Pads.Count + board.Parts.Count + board.Nets.Count)
            > Limits.PanelItems
        )
        {
            throw Errors.In(
                path,
                Errors.OverLimit,
                Invariant($"The panel has more than {Limits.PanelItems:N0} pads, parts and nets.")
            );
        }

        var builder = new PanelBuilder();
        List<Board> pieces = [.. panel.Copies.Select((copy, index) => builder.Named(Placed(board, copy), index + 1))];
        if (panel.Frame is { } frame)
        {
            pieces.Add(builder.Named(BoardBuilder.Build(frame, new InputSettings(), findings: []), number: 0));
        }

        var whole = new Board
        {
            Parts = [.. pieces.SelectMany(piece => piece.Parts)],
            Nets = [.. pieces.SelectMany(piece => piece.Nets)],
            Pads = [.. pieces.SelectMany(piece => piece.Pads)],
            Outline = [.. pieces.SelectMany(piece => piece.Outline)],
            Copper = CopperChanges.Join([.. pieces.Select(piece => piece.Copper).OfType<BoardCopper>()]),
            PageOrigin = board.PageOrigin,
        };
        var message =
            $"The design is a panel of {Prose.Count(panel.Copies.Count, "board")}. "
            + "The scan tests, BIST and coverage are for one board, and the probe visits the whole panel.";
        findings.Add(new Finding(Severity.Info, "input.panel", message) { File = path });
        return pieces[0] with
        {
            Panel = new Panel(whole, [.. panel.Copies.Select(copy => From(panel.Copies[0], copy))]),
        };
    }

    /// <summary>The move that takes the first copy, where it lies, to another.</summary>
    private static BoardCopy From(BoardCopy first, BoardCopy copy)
    {
        var isFlipped = copy.IsFlipped != first.IsFlipped;
        var turn = new BoardCopy(default(Point))
        {
            IsFlipped = isFlipped,
            Rotation = Angles.Normalize(copy.Rotation + (isFlipped ? first.Rotation : -first.Rotation)),
        };
        return WithOffset(turn, first.Offset, copy.Offset);
    }

    /// <summary>Adds to a rotation the offset that makes it take one point to another.</summary>
    public static BoardCopy WithOffset(BoardCopy turn, Point from, Point to)
    {
        var turned = turn.Place(from);
        return turn with { Offset = new Point(Math.Round(to.X - turned.X, 6), Math.Round(to.Y - turned.Y, 6)) };
    }

    private static Board Placed(Board board, BoardCopy copy) =>
        board with
        {
            Parts =
            [
                .. board.Parts.Select(part =>
                    part with
                    {
                        Side = copy.Place(part.Side),
                        Body = [.. part.Body.Select(copy.Place)],
                    }
                ),
            ],
            Pads = [.. board.Pads.Select(pad => Placed(pad, copy))],
            Outline = [.. board.Outline.Select(line => line.Select(copy.Place).ToList())],
            Copper = board.Copper?.Placed(copy),
        };

    public static Pad Placed(Pad pad, BoardCopy copy)
    {
        PadLand? Land(PadLand? land) => land is null ? null : land with { Centre = copy.Place(land.Centre) };
        return pad with
        {
            Position = copy.Place(pad.Position),
            Rotation = Angles.Normalize(copy.Rotation + (copy.IsFlipped ? -pad.Rotation : pad.Rotation)),
            Copper = copy.Place(pad.Copper),
            Access = copy.Place(pad.Access),
            TopLand = Land(copy.IsFlipped ? pad.BottomLand : pad.TopLand),
            BottomLand = Land(copy.IsFlipped ? pad.TopLand : pad.BottomLand),
        };
    }

    /// <summary>The first copy and the frame, which is number 0, keep their names, as far as those are free.</summary>
    private Board Named(Board board, int number)
    {
        var suffix = number <= 1 ? "" : Invariant($"@{number}");
        var references = board.Parts.ToDictionary(
            part => part.Reference,
            part => _references.Take(part.Reference + suffix)
        );
        var nets = board.Nets.ToDictionary(net => net.Name, net => _nets.Take(net.Name + suffix));
        string? NetName(string? name) => name is null ? null : nets.GetValueOrDefault(name) ?? name + suffix;
        string? PartName(string? name) => name is null ? null : references.GetValueOrDefault(name) ?? name + suffix;
        List<Pin> Pins(IEnumerable<Pin> pins) =>
            [.. pins.Select(pin => pin with { Part = references[pin.Part], Net = NetName(pin.Net) })];
        Part NamePart(Part part) =>
            part with
            {
                Reference = references[part.Reference],
                Pins = Pins(part.Pins),
                CopyOf = number <= 1 ? null : part.Reference,
            };
        return board with
        {
            Parts = [.. board.Parts.Select(NamePart)],
            Nets =
            [
                .. board.Nets.Select(net => new Net(nets[net.Name], Pins(net.Pins))
                {
                    CopyOf = number <= 1 ? null : net.Name,
                }),
            ],
            Pads =
            [
                .. board.Pads.Select(pad =>
                    pad with
                    {
                        Part = PartName(pad.Part),
                        Net = NetName(pad.Net),
                        Copy = number,
                    }
                ),
            ],
            Copper = board.Copper?.Renamed(NetName),
        };
    }
}
