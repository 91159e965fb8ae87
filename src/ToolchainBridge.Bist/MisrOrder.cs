namespace ToolchainBridge.Bist;

/// <summary>The two R-MISRs of Pendurkar, section 7.4.</summary>
public enum MisrOrder
{
    /// <summary>The inputs from each driving part lie together, and no fault group spans two parts.</summary>
    Logical,

    /// <summary>The inputs lie as their pins do around the package.</summary>
    Physical,
}
