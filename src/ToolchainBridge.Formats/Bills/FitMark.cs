namespace ToolchainBridge.Formats.Bills;

/// <summary>What a bill says of whether a part is on the board.</summary>
internal enum FitMark
{
    /// <summary>It is listed with no mark, as some bills list every part of the schematic.</summary>
    Listed,
    Fitted,
    LeftOff,
    Unclear,
}
