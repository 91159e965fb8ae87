namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>How much is known of when an output drives.</summary>
public enum OutputNature
{
    /// <summary>It drives exactly while its enables are active, or always where it has none.</summary>
    Certain,

    /// <summary>Its model says that it may drive while its enables are active, and is off otherwise.</summary>
    Modelled,

    /// <summary>
    /// It may drive, as an oscillator or a transistor does, and only the part's own name under scan.parts can deny
    /// that.
    /// </summary>
    Evident,

    /// <summary>Its part has no model. Its enables are guessed from names, and so do not silence it.</summary>
    Presumed,
}
