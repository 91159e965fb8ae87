namespace ToolchainBridge.Bsdl;

/// <summary>The mode of a BSDL port.</summary>
public enum PortMode
{
    /// <summary>An input.</summary>
    In,

    /// <summary>An output that can be disabled.</summary>
    Out,

    /// <summary>An output that always drives.</summary>
    Buffer,

    /// <summary>An input and output.</summary>
    InOut,

    /// <summary>
    /// A supply, analogue or unconnected pin, including the LINKAGE_, POWER_ and VREF_ modes of 2013.
    /// </summary>
    Linkage,
}
