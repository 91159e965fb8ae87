using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>A pad of a flat panel, with the facts that its counterpart on every copy shares.</summary>
internal sealed class PanelPad(PanelPad.Label name, Pad pad, string? net)
{
    /// <summary>Well above what IPC-D-356 rounds a length by, in millimetres.</summary>
    public const double Tolerance = 0.01;

    public Label Name => name;

    public Pad Pad => pad;

    public string? Net => net;

    public static List<PanelPad> AllOf(BoardDraft draft) =>
        [
            .. from part in draft.Parts
            let reference = FlatPanel.PlainReference(part.Reference)
            from terminal in part.Terminals
            where terminal.Pad is not null
            select new PanelPad(
                new Label(reference, terminal.Number, part.Value, part.IsDnp),
                terminal.Pad!,
                terminal.Net
            ),
            .. draft.LoosePads.Select(pad => new PanelPad(new Label("", "", "", null), pad, pad.Net)),
        ];

    /// <summary>Whether a move makes this pad into another.</summary>
    public bool MapsOnto(PanelPad other, BoardCopy move) =>
        move.Place(pad.Position).DistanceTo(other.Pad.Position) <= Tolerance
        && (pad.Kind, move.Place(pad.Copper), move.Place(pad.Access))
            == (other.Pad.Kind, other.Pad.Copper, other.Pad.Access)
        && Math.Abs(pad.Width + pad.Height - other.Pad.Width - other.Pad.Height) <= Tolerance
        && (net is null) == (other.Net is null);

    /// <summary>
    /// A copy with another value or DNP mark would need another scan test, so those are part of a pad's name.
    /// </summary>
    internal sealed record Label(string Part, string Pin, string Value, bool? IsDnp);
}
