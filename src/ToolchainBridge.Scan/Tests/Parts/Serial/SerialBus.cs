using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

internal static class SerialBus
{
    /// <summary>
    /// The other targets that a clock reaches, through switches too. They cannot be held off, and answer only when
    /// addressed.
    /// </summary>
    public static IEnumerable<string> Others(Harness harness, PartLine clock, Stem stem)
    {
        var wiring = harness.Chain.Wiring;
        var rest = harness.Chain.Rest;
        var nodes = new HashSet<Node> { clock.Node!, clock.Drive!.ScanPin.Node };
        for (var hop = 0; hop < SignalPathFinder.MostHops; hop++)
        {
            nodes.UnionWith([.. wiring.SignalsOf(nodes.SelectMany(rest.PassagesFrom).Select(passage => passage.Far))]);
        }

        return nodes
            .SelectMany(node => node.Pins)
            .Where(pin => wiring.RoleOf(pin)?.Stem == stem)
            .Select(pin => pin.Part);
    }
}
