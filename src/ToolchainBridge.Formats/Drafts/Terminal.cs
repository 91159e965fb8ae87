using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>One mention of a pin in an export: a netlist's node, or a layout's pad. A pin may have several.</summary>
internal sealed record Terminal(string Number, string? Net)
{
    public string Function { get; init; } = "";

    public PinType Type { get; init; }

    public Pad? Pad { get; init; }
}
