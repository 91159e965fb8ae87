namespace ToolchainBridge.Bsdl;

/// <summary>The function of a boundary cell.</summary>
public enum CellFunction
{
    /// <summary>Serves no pin.</summary>
    Internal,

    /// <summary>Reads an input pin.</summary>
    Input,

    /// <summary>Reads a clock pin.</summary>
    Clock,

    /// <summary>Reads a pin and does nothing else.</summary>
    ObserveOnly,

    /// <summary>Drives a two-state or open-drain output.</summary>
    Output2,

    /// <summary>Drives a three-state output.</summary>
    Output3,

    /// <summary>Drives and reads a pin.</summary>
    Bidir,

    /// <summary>Enables outputs.</summary>
    Control,

    /// <summary>Enables outputs, and disables them in Test-Logic-Reset.</summary>
    ControlR,
}
