namespace ToolchainBridge.Probe;

/// <summary>The unit in which coordinates are written.</summary>
public enum LengthUnit
{
    /// <summary>Millimetres.</summary>
    Mm,

    /// <summary>Inches, of 25.4 mm.</summary>
    Inch,
}
