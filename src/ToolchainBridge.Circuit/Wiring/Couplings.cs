using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// Finds the pins of a capacitor, diode, transistor or switch through which one node can affect another.
/// </summary>
internal static class Couplings
{
    public static void Add(BoardWiring wiring, RecognisedPart part)
    {
        var pins = part.Part.Pins;

        // The pads of a bridged jumper that its copper leaves open may be soldered together.
        var kind = part.Kind == PartKind.NetTie ? PartKind.Switch : part.Kind;
        var couples = kind switch
        {
            PartKind.Button or PartKind.Switch => true,
            PartKind.Capacitor or PartKind.Diode => pins.Count <= 3,
            PartKind.Led or PartKind.Transistor => pins.Count <= 9,
            _ => false,
        };
        foreach (var (near, far) in couples ? pins.SelectMany(_ => pins, (near, far) => (near, far)) : [])
        {
            if (
                wiring.NodeOf(near.Net) is { Supply: null } node
                && wiring.NodeOf(far.Net) is { } farNode
                && node != farNode
                && Meet(part, near, far)
            )
            {
                node.Couplings.Add(
                    new Coupling(
                        kind,
                        near,
                        far,
                        farNode,
                        kind == PartKind.Capacitor ? PartValue.Farads(part.Part.Value) : null
                    )
                );
            }
        }
    }

    private static bool Meet(RecognisedPart part, Pin one, Pin other) =>
        part.Kind switch
        {
            PartKind.Switch => MayClose(part.Part, one, other),
            PartKind.Transistor => Transistor
                .AllOf(part)
                .Exists(section => section.Pins.Contains(one) && section.Pins.Contains(other)),

            // Two cathodes of one package, or two anodes, face each other and pass nothing.
            PartKind.Led or PartKind.Diode => part.RoleOf(one) is not { } role || role.Stem != part.RoleOf(other)?.Stem,
            _ => true,
        };

    /// <summary>Each lever of a DIP switch joins two opposite pins. Of any other switch, any two may meet.</summary>
    private static bool MayClose(Part part, Pin one, Pin other) =>
        !$"{part.Value} {part.Footprint}".Contains("DIP", StringComparison.OrdinalIgnoreCase)
        || !int.TryParse(one.Number, CultureInfo.InvariantCulture, out var a)
        || !int.TryParse(other.Number, CultureInfo.InvariantCulture, out var b)
        || a + b == part.Pins.Count + 1;
}
