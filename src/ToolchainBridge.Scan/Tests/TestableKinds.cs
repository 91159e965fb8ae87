using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Scan.Tests;

/// <summary>The kinds of part that a part test can work through their pins.</summary>
internal static class TestableKinds
{
    public static bool Includes(PartKind kind) =>
        kind.IsMemory() || kind.IsLogic() || kind is PartKind.I2c or PartKind.EthernetPhy;
}
