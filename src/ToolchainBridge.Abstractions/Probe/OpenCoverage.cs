namespace ToolchainBridge.Probe;

/// <summary>Which opens of a net probing finds.</summary>
public enum OpenCoverage
{
    /// <summary>The net is not probed.</summary>
    None,

    /// <summary>Some pad is not touched, or not linked to the others, so an open close to it may pass.</summary>
    Partial,

    /// <summary>An open between any two of its pads is found.</summary>
    Full,
}
