namespace ToolchainBridge.Circuit.Parts;

/// <summary>What a part was recognised by, in falling order of trust.</summary>
public enum Basis
{
    /// <summary>The settings name its model.</summary>
    Settings,
    PartNumber,
    PinNames,

    /// <summary>Its reference letters, or words in its value or footprint.</summary>
    Hint,

    /// <summary>
    /// A hint that means other things on other boards, so that the part's untyped pins may still drive.
    /// </summary>
    Guess,

    /// <summary>It has no model.</summary>
    None,
}
