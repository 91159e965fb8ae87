namespace ToolchainBridge.Boards;

/// <summary>The outer faces of a board.</summary>
[Flags]
public enum Sides
{
    /// <summary>Neither face.</summary>
    None = 0,

    /// <summary>The top face.</summary>
    Top = 1,

    /// <summary>The bottom face.</summary>
    Bottom = 2,

    /// <summary>Both faces.</summary>
    Both = Top | Bottom,
}
