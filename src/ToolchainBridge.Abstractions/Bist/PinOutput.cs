namespace ToolchainBridge.Bist;

/// <summary>The kind of output that a pin has.</summary>
public enum PinOutput
{
    /// <summary>None: it is an input.</summary>
    None,

    /// <summary>One that can be switched off.</summary>
    ThreeState,

    /// <summary>One that always drives.</summary>
    Always,
}
