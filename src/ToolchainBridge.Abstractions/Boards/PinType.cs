namespace ToolchainBridge.Boards;

/// <summary>The electrical type of a pin, as the schematic gives it.</summary>
public enum PinType
{
    /// <summary>The export gives no type, or calls it unspecified.</summary>
    Unknown,

    /// <summary>Never drives.</summary>
    Input,

    /// <summary>Always drives.</summary>
    Output,

    /// <summary>Drives or listens.</summary>
    Bidirectional,

    /// <summary>An output that can be switched off.</summary>
    ThreeState,

    /// <summary>A pin of a resistor, connector or the like.</summary>
    Passive,

    /// <summary>Takes a supply.</summary>
    PowerIn,

    /// <summary>Gives a supply.</summary>
    PowerOut,

    /// <summary>Only pulls low.</summary>
    OpenCollector,

    /// <summary>Only pulls high.</summary>
    OpenEmitter,

    /// <summary>Not connected inside the part.</summary>
    NotConnected,
}
