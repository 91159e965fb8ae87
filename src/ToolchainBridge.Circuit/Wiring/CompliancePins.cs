using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>The pins that must be at a level for a device to have boundary scan at all.</summary>
public static class CompliancePins
{
    /// <summary>The levels of the compliance pattern that the board's ties allow, and TRST high.</summary>
    public static IEnumerable<(string Port, bool IsHigh)> RequiredLevels(ScanDevice device, BoardWiring wiring)
    {
        var pattern = device.Bsdl.CompliancePatterns.MinBy(levels =>
            levels.Count(level => wiring.NodeOf(device, level.Key)?.TiedLevel == !level.Value)
        );
        var levels = pattern
            ?.OrderBy(level => level.Key, StringComparer.Ordinal)
            .Select(level => (level.Key, level.Value))
            ?? [];
        return wiring.NodeOf(device, device.Bsdl.Tap.Trst) is { Pins.Count: > 1 }
            ? levels.Append((device.Bsdl.Tap.Trst!, true))
            : levels;
    }
}
