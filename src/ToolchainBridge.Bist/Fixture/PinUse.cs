namespace ToolchainBridge.Bist.Fixture;

/// <summary>What the test does with a pin that carries no control signal.</summary>
internal enum PinUse
{
    /// <summary>Its net must not be driven.</summary>
    Barred,

    /// <summary>Its net is listed in <c>bist.keep</c>.</summary>
    Kept,

    /// <summary>It leads nowhere.</summary>
    Unwired,

    /// <summary>Its net may be driven, but is not tested.</summary>
    Spare,

    Tested,
}
