using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests;

namespace ToolchainBridge.Scan.NextSteps;

/// <summary>
/// Which nodes the scan pins of a plan's chains are on, and whether a joint there could be proved with no plug.
/// </summary>
internal sealed class ScanReach(BoardWiring wiring, ScanPlan plan)
{
    private readonly HashSet<(string Part, string Pin)> _scanPins =
    [
        .. plan
            .Chains.SelectMany(chain => chain.Nodes)
            .SelectMany(node => node.Pins)
            .Select(pin => (pin.Part, pin.Number)),
    ];

    public IEnumerable<Node> SignalsOf(string part) => wiring.SignalsOf(wiring.Part(part).Pins);

    public bool IsScanPin(Pin pin) => _scanPins.Contains((pin.Part, pin.Number));

    public bool Reaches(Node node) => node.Pins.Exists(IsScanPin);

    /// <summary>
    /// A joint is proved only between two scan pins, or between a scan pin and a part that a test can work.
    /// </summary>
    public bool MayProveJointsOn(Node node) =>
        Reaches(node) && node.Pins.Count(pin => IsScanPin(pin) || TestableKinds.Includes(wiring.KindOf(pin))) > 1;
}
