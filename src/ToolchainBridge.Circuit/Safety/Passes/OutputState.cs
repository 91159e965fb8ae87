namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>What an output of another part does during a test, from the most harmless to the least.</summary>
internal enum OutputState
{
    Off,

    /// <summary>It counts as off only because the settings call its part quiet.</summary>
    Trusted,

    /// <summary>A select of its part is inactive, but no model says that this silences the pin.</summary>
    Deselected,
    MayDrive,
    Drives,
}
