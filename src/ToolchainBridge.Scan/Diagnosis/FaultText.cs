using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>Says what a suspect is and where to look, for the person at the bench.</summary>
internal static class FaultText
{
    private const int MostGapsNamed = 3;

    public static Fault Describe(InterconnectSuspect suspect, PadLocator pads)
    {
        var node = suspect.Nodes[0];
        var nets = suspect.Nodes.SelectMany(member => member.Data.Nets);
        var pins = suspect.Nodes.SelectMany(member => member.Data.Pins).Select(pin => pin.Name).ToList();
        switch (suspect.Kind)
        {
            case FaultKind.StuckLow or FaultKind.StuckHigh when node.Trace.Drove.IsZero:
                var level = Phrases.Level(suspect.Kind == FaultKind.StuckHigh);
                var advice = "look for an open pin, a missing resistor or a short";
                return pads.Locate(
                    suspect.Kind,
                    nets,
                    pins,
                    $"{node.Name} reads {level} in spite of its supply or pull; {advice}."
                );
            case FaultKind.StuckLow:
                return pads.Locate(suspect.Kind, nets, pins, $"{node.Name} is stuck low; look for a short to ground.");
            case FaultKind.StuckHigh:
                return pads.Locate(
                    suspect.Kind,
                    nets,
                    pins,
                    $"{node.Name} is stuck high; look for a short to a supply."
                );
            case FaultKind.Open:
                return pads.Locate(
                    suspect.Kind,
                    nets,
                    suspect.Cut.Count > 0 ? suspect.Cut.Select(pin => pin.Name) : pins,
                    Open(suspect, pins)
                );
            case FaultKind.Unexplained:
                var cause = "It may have several faults, or be shorted to a net that the test does not drive.";
                return pads.Locate(
                    suspect.Kind,
                    nets,
                    pins,
                    $"{node.Name} fails in a way that no single fault explains. {cause}"
                );
            default:
                return Short(suspect, nets, pins, pads);
        }
    }

    private static Fault Short(
        InterconnectSuspect suspect,
        IEnumerable<string> nets,
        List<string> pins,
        PadLocator pads
    )
    {
        var gaps = pads.Closest(suspect.Nodes);
        var pairs = gaps.Take(MostGapsNamed).Select(gap => $"{gap.From.Pin} and {gap.To.Pin}");
        var advice = gaps.Count == 0 ? "" : $"; look at {string.Join(", and at ", pairs)}";
        var message = $"{Prose.List(suspect.Nodes.Select(node => node.Name))} are shorted{Winner(suspect)}{advice}.";
        var nearest = gaps.SelectMany(gap => new[] { gap.From.Pin, gap.To.Pin });
        return pads.Locate(suspect.Kind, nets, [.. nearest, .. pins], message) with { Closest = gaps };
    }

    private static string Open(InterconnectSuspect suspect, List<string> pins)
    {
        var node = suspect.Nodes[0];
        var cut = suspect.Cut.Select(pin => pin.Name).ToList();
        if (cut.Count == 0)
        {
            return $"{node.Name} reads wrongly only while nothing drives it; look at its pull resistor.";
        }

        if (suspect.IsInTrack)
        {
            return $"{node.Name} is open between {Prose.List(cut)} on one side "
                + $"and {Prose.List(pins.Except(cut))} on the other.";
        }

        var track = cut.Count > 1 ? ", or in the track between them" : "";
        var series = node.Data.Nets.Count > 1 ? ", or at the series part" : "";
        return $"{node.Name} is open at {string.Join(" or ", cut)}{track}{series}.";
    }

    private static string Winner(InterconnectSuspect suspect) =>
        suspect.Kind switch
        {
            FaultKind.WiredAnd => " (low wins)",
            FaultKind.WiredOr => " (high wins)",
            FaultKind.Dominant => $" ({suspect.Nodes[0].Name} wins)",
            _ => "",
        };
}
