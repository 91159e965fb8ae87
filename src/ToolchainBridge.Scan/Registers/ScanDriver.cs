namespace ToolchainBridge.Scan.Registers;

/// <summary>One output cell.</summary>
internal sealed class ScanDriver(ChainPin pin, EnableGroup group, int dataBit)
{
    public ChainPin Pin => pin;

    public EnableGroup Group => group;

    public int DataBit => dataBit;

    /// <summary>For an open drain, the one level that it can drive; the other releases the pin.</summary>
    public bool? OnlyLevel { get; init; }

    /// <summary>The BSDL's safe value for the cell.</summary>
    public bool SafeLevel { get; init; }

    public bool Drives(bool level) => OnlyLevel is null || OnlyLevel == level;

    public bool SharesNegativeWith(ScanDriver other) => pin.Negative is not null && pin.Negative == other.Pin.Negative;

    /// <summary>Whether a pin of the same node is certain to read the level that this drives.</summary>
    public bool IsSeenBy(ChainPin reader) =>
        reader.ReadBit is not null
        && (
            reader == pin
                ? reader.ReadsItself
                : reader.Negative == pin.Negative && pin.Node.Carries(pin.Pin.Net, reader.Pin.Net)
        );
}
