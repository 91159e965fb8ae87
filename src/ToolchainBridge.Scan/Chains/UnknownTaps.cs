using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Chains;

/// <summary>
/// Finds a TAP with no BSDL file at an end of a run of devices. Like a tester's chip, it has the run's clock and mode,
/// perhaps through buffers. Unlike one, it meets only one end of the run, and something else must make the clock.
/// </summary>
/// <param name="described">The parts whose TAP pins are known.</param>
internal sealed class UnknownTaps(IReadOnlyList<ScanPart> run, IReadOnlySet<string> described, BoardWiring wiring)
{
    /// <summary>A part with no model and more pins than a 16-bit bus driver is no buffer.</summary>
    private const int MostBufferPins = 56;

    private const int MostHeaderPins = 20;

    /// <summary>
    /// The end at which the run goes on, and the pin that it meets there; null when it goes on at neither.
    /// </summary>
    public (TapSignal End, Pin Pin)? Find()
    {
        // Where the tester's chip at one end looks like the TAP at the other, names decide, and then size.
        var suspects =
            from end in new[] { run[^1].Tdo, run[0].Tdi }
            from node in ThroughBuffers(end.Node!)
            from pin in node.Pins
            where IsActive(pin.Part) && !MeetsBothEnds(pin.Part)
            where !node.Pins.Exists(other => other.Part != pin.Part && IsTester(other.Part, pin.Part))
            let isNamed = IsNamedAsNextTap(pin, end)
            where isNamed || (CanHoldTap(pin.Part) && TakesClockAndMode(pin.Part))
            orderby isNamed descending, wiring.Part(pin.Part).Pins.Count descending
            select ((TapSignal, Pin)?)(end, pin);
        return suspects.FirstOrDefault();
    }

    /// <summary>A node, and those to or from which a modelled buffer passes its level.</summary>
    private IEnumerable<Node> ThroughBuffers(Node node)
    {
        var beyond =
            from pin in node.Pins
            where wiring.KindOf(pin) is PartKind.Buffer or PartKind.Transceiver or PartKind.LevelShifter
            let near = wiring.RoleOf(pin)
            where near is { Stem: Stem.A or Stem.B or Stem.Y }
            from other in wiring.Part(pin.Part).Pins
            where
                wiring.RoleOf(other) is { Stem: Stem.A or Stem.B or Stem.Y } far
                && (far.Unit, far.Index) == (near.Value.Unit, near.Value.Index)
            select other;
        return wiring.SignalsOf(beyond).Prepend(node).Distinct();
    }

    /// <summary>A tester's TDO meets the chain's TDO. Only a further TAP has its TDI there.</summary>
    private bool IsNamedAsNextTap(Pin pin, TapSignal end)
    {
        var pins = wiring.Part(pin.Part).Pins;
        var opposite = end.Name == "TDO" ? "TDI" : "TDO";

        // A buffer's nets are named after the signals that it passes, so only its own pins' names count.
        return Holds((named, signal) => TapNames.Says(named.Function, signal))
            || (CanHoldTap(pin.Part) && Holds((named, signal) => TapNames.NetSays(named.Net, signal)));

        bool Holds(Func<Pin, string, bool> isNamed) =>
            isNamed(pin, opposite)
            && !isNamed(pin, end.Name)
            && new[] { "TCK", "TMS", end.Name }.All(signal => pins.Count(other => isNamed(other, signal)) == 1);
    }

    private bool TakesClockAndMode(string part)
    {
        if (run.Any(device => IsOn(device.Tck.Node, part) && IsOn(device.Tms.Node, part)))
        {
            var others = run.SelectMany(device => device.Tck.Node!.Pins).Where(pin => pin.Part != part);
            return others.Any(pin => IsActive(pin.Part) || wiring.KindOf(pin) == PartKind.Connector);
        }

        var clocks = Copies(device => device.Tck, part);
        var modes = Copies(device => device.Tms, part);
        var buffers = Buffers(device => device.Tck, part).Union(Buffers(device => device.Tms, part));
        var sources = clocks
            .SelectMany(node => node.Pins)
            .Select(pin => pin.Part)
            .Except(buffers)
            .Where(other => other != part);
        return HasBoth(part) && sources.Any(other => (IsActive(other) || IsConnector(other)) && HasBoth(other));

        bool HasBoth(string user) =>
            clocks.Any(clock => IsOn(clock, user) && modes.Any(mode => mode != clock && IsOn(mode, user)));
    }

    /// <summary>
    /// Whether a part beside the suspect ends the chain: a header that has the clock, or a chip on both ends.
    /// </summary>
    private bool IsTester(string part, string suspect) =>
        IsConnector(part)
            ? Copies(device => device.Tck, suspect).Any(node => IsOn(node, part)) && wiring.Part(part).Pins.Count > 1
            : IsActive(part) && !wiring.Parts[part].Kind.IsLogic() && MeetsBothEnds(part);

    /// <summary>
    /// The nodes that may carry a signal of the run: its own, and every other node of a buffer on those.
    /// </summary>
    private List<Node> Copies(Func<ScanPart, TapSignal> signal, string suspect) =>
        [
            .. run.Select(device => signal(device).Node!)
                .Union(wiring.SignalsOf(Buffers(signal, suspect).SelectMany(buffer => wiring.Part(buffer).Pins))),
        ];

    private IEnumerable<string> Buffers(Func<ScanPart, TapSignal> signal, string suspect) =>
        run.SelectMany(device => signal(device).Node!.Pins)
            .Select(pin => wiring.Parts[pin.Part])
            .Where(part => part.Reference != suspect && IsActive(part.Reference))
            .Where(part => part.Kind.IsLogic() || (part.IsUnknown && part.Part.Pins.Count <= MostBufferPins))
            .Select(part => part.Reference)
            .Distinct();

    /// <summary>A part whose pins are all typed passive is a header, whatever its reference.</summary>
    private bool CanHoldTap(string reference) =>
        wiring.Parts[reference] is { Kind: not (PartKind.Crystal or PartKind.Oscillator) } part
        && !part.Kind.IsLogic()
        && !(part.Part.Pins.Count <= MostHeaderPins && part.Part.Pins.All(pin => pin.Type == PinType.Passive));

    private bool MeetsBothEnds(string part) =>
        new[] { run[0].Tdi, run[^1].Tdo }.All(end => ThroughBuffers(end.Node!).Any(node => IsOn(node, part)));

    private bool IsActive(string part) => !described.Contains(part) && !wiring.Parts[part].Kind.IsPassive();

    private bool IsConnector(string part) => wiring.Parts[part].Kind == PartKind.Connector;

    private static bool IsOn(Node? node, string part) => node?.Pins.Exists(pin => pin.Part == part) == true;
}
