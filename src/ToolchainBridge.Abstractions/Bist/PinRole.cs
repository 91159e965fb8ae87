namespace ToolchainBridge.Bist;

/// <summary>The job of a pin in test mode.</summary>
public enum PinRole
{
    /// <summary>Sends the patterns.</summary>
    Drive,

    /// <summary>Feeds the signature register, with its output off.</summary>
    Receive,

    /// <summary>Keeps its net low.</summary>
    HoldLow,

    /// <summary>Keeps its net high, as with a memory's select.</summary>
    HoldHigh,

    /// <summary>Has its output off.</summary>
    Release,

    /// <summary>Cannot be switched off, and so keeps the level that it had.</summary>
    Freeze,
}
