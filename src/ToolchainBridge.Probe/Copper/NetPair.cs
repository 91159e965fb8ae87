namespace ToolchainBridge.Probe.Copper;

/// <summary>Two nets, of which the first has the name that sorts first.</summary>
public readonly record struct NetPair(string First, string Second)
{
    public static NetPair Of(string one, string other) =>
        string.CompareOrdinal(one, other) <= 0 ? new(one, other) : new(other, one);
}
