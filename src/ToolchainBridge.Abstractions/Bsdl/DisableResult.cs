namespace ToolchainBridge.Bsdl;

/// <summary>What a disabled output does.</summary>
public enum DisableResult
{
    /// <summary>It floats.</summary>
    Z,

    /// <summary>It relies on a pull-down outside the part.</summary>
    Weak0,

    /// <summary>It relies on a pull-up outside the part.</summary>
    Weak1,

    /// <summary>The part pulls it down.</summary>
    Pull0,

    /// <summary>The part pulls it up.</summary>
    Pull1,

    /// <summary>The part weakly keeps the last level.</summary>
    Keeper,
}
