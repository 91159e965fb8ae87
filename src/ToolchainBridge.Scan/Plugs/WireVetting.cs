using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Chains;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>
/// Checks <c>scan.wires</c> against the present layout. A plug does its harm as soon as it is fitted, whatever the test
/// then drives, so each node is judged as it is without the wires.
/// </summary>
internal sealed class WireVetting
{
    private static readonly BarReason[] Harmful =
    [
        BarReason.Supply,
        BarReason.Tap,
        BarReason.Crystal,
        BarReason.OtherDriver,
        BarReason.Hazard,
        BarReason.Held,
        BarReason.Control,
        BarReason.BehindSwitch,
    ];

    private readonly BoardWiring _wiring;
    private readonly BoardVoltages _voltages;
    private readonly List<DeclaredWire> _wires;
    private readonly ILookup<object, DeclaredWire> _wiresAt;
    private readonly List<JudgedChain> _chains;
    private readonly JudgedChain _unchained;

    private WireVetting(BoardCircuit unwired, ScanSettings settings, List<DeclaredWire> wires)
    {
        _wiring = unwired.Wiring;
        _voltages = new BoardVoltages(unwired.Wiring);
        _wires = wires;
        _wiresAt = wires
            .SelectMany(wire => wire.Ends, (wire, end) => (wire, end))
            .ToLookup(at => CopperOf(at.end), at => at.wire);

        var parts = ScanPart.AllOf(unwired);
        var declared = SettingsResolver.Chains(unwired.Parts.Names, settings).Chains;
        var chains = new ChainTracer(parts, _wiring, []).Chains(declared);
        _chains = chains.ConvertAll(Judged);
        _unchained = Judged(parts.Except(chains.SelectMany(chain => chain)));

        JudgedChain Judged(IEnumerable<ScanPart> tested)
        {
            var layout = new ChainLayout([.. tested.SelectMany(part => part.Taps)], _wiring);
            return new JudgedChain(layout, unwired.Judge(layout.AsTested()));
        }
    }

    /// <returns>The warnings.</returns>
    /// <exception cref="InputException">A wire is unsafe, or names a pin that the board does not have.</exception>
    public static List<Finding> Check(BoardParts parts, IReadOnlyList<ScanDevice> devices, ScanSettings settings)
    {
        if (settings.Wires.Count == 0)
        {
            return [];
        }

        var resolver = new NameResolver(parts.Names);
        var spelled = resolver.NetsAndPins(settings);
        resolver.ThrowIfAnyFailed();

        var unwired = new BoardCircuit(parts, devices, spelled with { Wires = [] });
        var vetting = new WireVetting(unwired, settings, DeclaredWire.AllOf(parts, spelled));
        var findings = vetting._wires.Select(vetting.Vet).OfType<Finding>().ToList();
        var errors = findings.FindAll(finding => finding.Severity == Severity.Error);
        return errors.Count > 0 ? throw new InputException(errors) : findings;
    }

    private Finding? Vet(DeclaredWire wire)
    {
        var joined = JoinedBy(wire)
            .OfType<Node>()
            .Where(node => node.Supply is not null || node.Pins.Exists(IsOnBoardSide))
            .ToList();
        if (joined.Count < 2)
        {
            return null;
        }

        var chains = _chains
            .FindAll(chain => joined.Exists(chain.Layout.PinsOn.Contains))
            .DefaultIfEmpty(_unchained)
            .ToList();
        var scanPins = chains.SelectMany(chain => joined.SelectMany(node => chain.Layout.PinsOn[node])).ToList();
        var bars = BarsAtEnds(wire, joined, chains).ToList();
        var harm = bars.Find(bar => Harmful.Contains(bar.Reason)).Cause
            ?? TwoFixedOutputs(scanPins, chains)
            ?? TwoVoltages(scanPins, joined)
            ?? Untraceable(wire);
        if (harm is not null)
        {
            const string Remedy =
                "Do not fit the plug. Change the layout, or remove the wire from both the plug and the settings.";
            return At(wire, Severity.Error, "scan.unsafe-wire", $"is unsafe: {harm}", Remedy);
        }

        return bars.Count > 0
            ? At(
                wire,
                Severity.Warning,
                "scan.untested-wire",
                $"keeps both of its ends out of the test: {bars[0].Cause}",
                null
            )
            : UnsureVoltage(wire, scanPins);
    }

    /// <summary>Why the test may not drive the nodes at the ends of a wire.</summary>
    private IEnumerable<(BarReason Reason, string Cause)> BarsAtEnds(
        DeclaredWire wire,
        List<Node> joined,
        List<JudgedChain> chains
    ) =>
        from end in wire.Ends
        let node = _wiring.NodeOf(end.Net)
        where joined.Contains(node)
        from chain in chains
        let bar = chain.Safety[node].Barred
        where bar is { Reason: not (BarReason.Unconnected or BarReason.Strap) }
        select (bar.Reason, $"{end} is on {end.Net}, and {bar.Cause}");

    /// <summary>What the wiring cannot follow would join two nets that the test then drives apart.</summary>
    private string? Untraceable(DeclaredWire wire)
    {
        if (wire.Ends.FirstOrDefault(end => end.Net is null) is { } junction)
        {
            return $"it meets another wire at {junction}, which is on no net, so the two must be written as one wire";
        }

        return wire.Ends.FirstOrDefault(end => !_wiring.IsPresent(end.Part)) is { } absent
            ? $"{absent.Part} is not fitted"
            : null;
    }

    private static string? TwoFixedOutputs(List<ChainPin> scanPins, List<JudgedChain> chains)
    {
        var nodes = scanPins.Select(pin => pin.Node).Distinct();
        var alwaysDriven = nodes
            .Where(node => chains.Exists(chain => chain.Safety.Tested.Forced.Contains(node)))
            .ToList();
        return alwaysDriven is [var one, var other, ..]
            ? $"it joins {one} and {other}, whose outputs cannot be disabled"
            : null;
    }

    private string? TwoVoltages(List<ChainPin> scanPins, List<Node> joined)
    {
        var known = scanPins
            .Select(pin => (pin.Pin, pin.Node, Voltage: _voltages.Of(pin.Device, pin.Port, pin.Pin)!))
            .Where(pin => pin.Voltage is { Volts: not null, IsDeduced: false })
            .ToList();
        var ofBanks =
            from one in known
            from other in known
            where one.Node != other.Node && one.Voltage != other.Voltage
            select $"it joins {one.Pin} at {one.Voltage.Name} to {other.Pin} at {other.Voltage.Name}";
        var ofPulls =
            from one in known
            from node in joined
            let pull = BoardVoltages.PullAbove(node, one.Voltage)
            where node != one.Node && pull is not null
            select $"it joins {one.Pin} at {one.Voltage.Name} to {pull.Net}, which {pull.Part} pulls to {pull.Supply.Net}";
        return ofBanks.Concat(ofPulls).FirstOrDefault();
    }

    private Finding? UnsureVoltage(DeclaredWire wire, List<ChainPin> scanPins)
    {
        var voltages = scanPins.ConvertAll(pin => _voltages.Of(pin.Device, pin.Port, pin.Pin)?.Name);
        if (scanPins.DistinctBy(pin => pin.Node).Count() < 2 || voltages.Distinct().ToList() is [not null])
        {
            return null;
        }

        var pins = Prose.List(scanPins.Zip(voltages, (pin, voltage) => $"{pin.Pin} ({voltage ?? "unknown"})"));
        return At(
            wire,
            Severity.Warning,
            "scan.wire-voltage",
            $"may join two voltages: {pins}",
            "Check that their I/O banks have the same voltage."
        );
    }

    private static Finding At(DeclaredWire wire, Severity severity, string code, string what, string? remedy) =>
        new(severity, code, $"The wire from {wire} {what}.")
        {
            Setting = FormattableString.Invariant($"scan.wires[{wire.Index}]"),
            Part = wire.From.Part,
            Net = wire.From.Net,
            Remedy = remedy,
        };

    /// <summary>All that a wire joins, through other wires too.</summary>
    private List<object> JoinedBy(DeclaredWire wire)
    {
        List<object> joined = [CopperOf(wire.From)];
        for (var next = 0; next < joined.Count; next++)
        {
            joined.AddRange([
                .. _wiresAt[joined[next]].SelectMany(other => other.Ends).Select(CopperOf).Except(joined),
            ]);
        }

        return joined;
    }

    /// <summary>A pin's node, or the pin itself where it is on no net.</summary>
    private object CopperOf(Pin pin) => _wiring.NodeOf(pin.Net) ?? (object)pin;

    /// <summary>A net that has only a wire's own end on it leads nowhere, like no net at all.</summary>
    private bool IsOnBoardSide(Pin pin) =>
        _wiring.KindOf(pin) != PartKind.Connector || !_wiresAt[CopperOf(pin)].Any(wire => wire.Ends.Contains(pin));

    private sealed record JudgedChain(ChainLayout Layout, SafetyPlan Safety);
}
