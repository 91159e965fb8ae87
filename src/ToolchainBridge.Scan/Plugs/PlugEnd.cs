using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Tests.Interconnects;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>A connector pin that a wire may end on, with the one scan pin behind it.</summary>
internal sealed record PlugEnd(Pin Pin, ChainPin ScanPin, InterconnectPlan Chain, PinVoltage Voltage)
{
    public Node Node => ScanPin.Node;

    /// <summary>Whether its scan pin can put both levels on the node.</summary>
    public required bool Drives { get; init; }

    public bool Reads => ScanPin.ReadBit is not null;

    public required bool HasOutput { get; init; }

    /// <summary>
    /// Whether its output is always on or shares its enable, so that it can take no turns with another.
    /// </summary>
    public required bool MustDriveAlone { get; init; }

    /// <summary>The most current that its pulls draw from a driver at either end of the wire.</summary>
    public required double LoadMilliamps { get; init; }

    /// <summary>How many more joints a wire on it proves.</summary>
    public required int Joints { get; init; }

    public required IReadOnlySet<Node> Neighbours { get; init; }

    /// <summary>Keys that it shares with the other half of its differential pair.</summary>
    public required HashSet<string> PairKeys { get; init; }
}
