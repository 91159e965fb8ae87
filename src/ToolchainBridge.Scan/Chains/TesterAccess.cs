using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Chains;

/// <summary>Decides whether a tester can reach a run of devices at its TDI, TDO, TCK and TMS.</summary>
internal sealed class TesterAccess(IReadOnlyList<ScanPart> parts, BoardWiring wiring)
{
    private const string UnwiredRemedy =
        "Wire it to a header. If a buffer, jumper or fixture completes the chain, "
        + "declare that under scan.links or scan.chains.";

    private readonly HashSet<string> _scanParts = [.. parts.Select(part => part.Reference)];
    private readonly Dictionary<Node, List<Pin>> _reachable = [];

    private readonly HashSet<(string Part, string? Number)> _tapPins =
    [
        .. parts.SelectMany(
            part => new[] { part.Tdi, part.Tdo, part.Tck, part.Tms },
            (part, signal) => (part.Reference, signal.Number)
        ),
    ];

    /// <summary>Where and why it cannot, and what to do; null when it can.</summary>
    /// <param name="sharesClock">
    /// Whether another run has the same TCK. They are then pieces of one chain, unless each has a header.
    /// </param>
    public (TapSignal At, string Cause, string Remedy)? Fault(IReadOnlyList<ScanPart> run, bool sharesClock)
    {
        TapSignal[] ends = [run[0].Tdi, run[^1].Tdo];
        TapSignal[] signals = [.. ends, .. run.SelectMany(part => new[] { part.Tck, part.Tms })];
        if (signals.Where(signal => !Reached(signal).Any()).ToList() is { Count: > 0 } unwired)
        {
            var names = Prose.List(unwired.Select(signal => signal.ToString()));
            return (unwired[0], $"{names} {(unwired.Count == 1 ? "is" : "are")} not wired to a header", UnwiredRemedy);
        }

        if (signals.FirstOrDefault(signal => Reached(signal).All(pin => IsScanPart(pin.Part))) is { } hanging)
        {
            return (
                hanging,
                $"{hanging} is wired to I/O pin {Reached(hanging).First()}, and not to a header",
                UnwiredRemedy
            );
        }

        if (run.Select(part => part.Trst).FirstOrDefault(IsTiedLow) is { } reset)
        {
            return (
                reset,
                $"{reset} is tied low, which holds the TAP in reset",
                "Pull it low through a resistor that a tester can overdrive."
            );
        }

        if (new UnknownTaps(run, _scanParts, wiring).Find() is var (open, next))
        {
            return (
                open,
                $"the chain continues from {open} to {next}, and {next.Part} is a TAP with no BSDL file",
                $"Add the BSDL file of {next.Part}, or keep it in BYPASS "
                    + "by giving its instructionLength under scan.devices. "
                    + "If it is not a TAP, list the chain under scan.chains."
            );
        }

        foreach (var end in ends)
        {
            if (!Headers(end).Any() && (sharesClock || !LeadsToTesterChip(end, run[0].Tck)))
            {
                return (
                    end,
                    $"the chain ends at {end}, which leads only to "
                        + $"{Prose.List(Reached(end).Select(pin => pin.ToString()))}",
                    UnwiredRemedy
                );
            }
        }

        return null;
    }

    /// <summary>
    /// The pins on a TAP signal that a tester could be behind: not pulls, series parts or other TAP pins.
    /// </summary>
    private IEnumerable<Pin> Reached(TapSignal signal)
    {
        if (signal.Node is not { Supply: null, Tie: null } node)
        {
            return [];
        }

        // Every part of a chain asks this of the same TCK and TMS.
        if (!_reachable.TryGetValue(node, out var pins))
        {
            _reachable[node] = pins = node.Pins.FindAll(pin =>
                !IsPassive(pin) && !_tapPins.Contains((pin.Part, pin.Number))
            );
        }

        return pins.Where(pin => pin.Part != signal.Part);
    }

    private IEnumerable<string> Headers(TapSignal signal) =>
        Reached(signal).Where(pin => wiring.KindOf(pin) == PartKind.Connector).Select(pin => pin.Part);

    /// <summary>The parts on a signal, and those one buffer further on.</summary>
    private HashSet<string> Nearby(TapSignal signal) =>
        [
            .. Reached(signal)
                .SelectMany(pin => wiring.Part(pin.Part).Pins)
                .SelectMany(pin => wiring.NodeOf(pin.Net) is { Supply: null } node ? node.Pins : [])
                .Where(pin => !IsPassive(pin) && !IsScanPart(pin.Part))
                .Select(pin => pin.Part),
        ];

    /// <summary>
    /// An end with no header counts if its net is named for the signal, or if it leads to the same parts as the clock.
    /// </summary>
    private bool LeadsToTesterChip(TapSignal end, TapSignal clock) =>
        IsNamedForItsJob(end) || Nearby(end).Overlaps(Nearby(clock));

    private static bool IsTiedLow(TapSignal signal) =>
        signal.Node is { TiedTo.IsGround: true } or { IsTiedBothWays: true };

    private static bool IsNamedForItsJob(TapSignal signal) =>
        signal.Node!.Nets.Any(net => TapNames.NetSays(net, signal.Name));

    private bool IsPassive(Pin pin) =>
        wiring.KindOf(pin).IsPassive() && wiring.KindOf(pin) is not (PartKind.Connector or PartKind.Switch);

    private bool IsScanPart(string reference) => _scanParts.Contains(reference);
}
