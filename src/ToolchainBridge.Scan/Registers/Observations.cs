using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Registers;

/// <summary>
/// What the chain's pins are certain to read on a good board. A bit that could go either way is never compared.
/// </summary>
internal sealed class Observations(ChainLayout layout, PullReadings pulls, SafetyPlan safety)
{
    private readonly Dictionary<Node, bool?> _rest = [];
    private readonly Dictionary<ScanDriver, ChainPin[]> _readers = [];

    /// <summary>
    /// The pins that read what a driver drives. Where another part may drive too, as against a fixed output, none does.
    /// </summary>
    public ChainPin[] ReadersOf(ScanDriver driver)
    {
        if (!_readers.TryGetValue(driver, out var readers))
        {
            var node = driver.Pin.Node;
            _readers[driver] = readers = safety[node].MayDrive ? [.. layout.PinsOn[node].Where(driver.IsSeenBy)] : [];
        }

        return readers;
    }

    /// <summary>Whether both levels of a code word can be put on the node by this driver, and be read.</summary>
    public bool CanCarryCode(ScanDriver driver) =>
        ReadersOf(driver).Length > 0 && (driver.OnlyLevel is not { } level || RestLevel(driver.Pin.Node) == !level);

    public bool? RestLevel(Node node) =>
        _rest.TryGetValue(node, out var level)
            ? level
            : _rest[node] = safety[node].CanCompareAtRest ? pulls.LevelOf(node) : null;
}
