using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>Everything that a plan takes on trust, as sentences for whoever builds the fixture.</summary>
internal sealed class Conditions
{
    /// <summary>Each part's files repeat the conditions. So with more parts than this, their pins are left to pins.csv.</summary>
    private const int MostPartsSpelledOut = 7;

    private readonly PartSelection _selection;
    private readonly BistPlan _plan;
    private readonly List<Node> _driven;

    public Conditions(PartSelection selection, BistPlan plan)
    {
        (_selection, _plan) = (selection, plan);
        var nets = plan.Parts.SelectMany(part =>
            part.Pins.Where(pin => pin.Turn is not null).Select(pin => pin.Net).Concat(part.ControlPins.Select(pin => pin.Net))
        );
        _driven = [.. nets.Select(Wiring.NodeOf).OfType<Node>().Where(node => selection.Safety[node].MayDrive).Distinct()];
    }

    private BoardWiring Wiring => _selection.Circuit.Wiring;

    public List<string> All(TestClock? clock, IReadOnlyList<ChainTest> chains) =>
        [
            .. Loading(),
            .. OtherParts(),
            .. _selection.Resets.Conditions(_selection.Safety, _driven.ToHashSet()),
            .. Connectors(),
            .. Supplies(),
            .. Clock(clock),
            .. Controls(),
            .. Chains(chains),
            "Reset the board after the test, because its parts have seen test patterns.",
        ];

    private static string Place(string part, ControlPin pin) =>
        $"{part}.{pin.Number} ({(pin.Net is null ? "not wired" : $"net {pin.Net}")})";

    private IEnumerable<string> Loading()
    {
        var parts = Phrases.List(_plan.Parts.Select(part => part.Part));
        yield return _plan.Parts.Count == 1
            ? $"{parts} must hold its module of this plan."
            : $"{parts} must each hold their module of this plan: a part without it would drive against the others.";
        foreach (var part in _plan.Parts.Where(part => _selection.Targets[part.Part].Family?.HasProcessor == true))
        {
            yield return $"The processor in {part.Part} must run no software, and must not be held in reset, which may clear the fabric. "
                + "Boot it in JTAG mode.";
        }

        var frozen = _plan.Parts.SelectMany(part =>
            part.Pins.Where(pin => pin.Role == PinRole.Freeze).Select(pin => $"{part.Part}.{pin.Number}")
        );
        if (Phrases.List(frozen) is [_, ..] pins)
        {
            yield return $"Start the test only while each frozen pin is at a harmless level, which it then keeps: {pins}.";
        }
    }

    private IEnumerable<string> OtherParts()
    {
        var quiet = _driven.SelectMany(_selection.Safety.TrustedPins).Select(pin => pin.Part).Order(StringComparer.Ordinal).ToList();
        if (quiet.Count > 0)
        {
            yield return $"Keep {Phrases.FullList(quiet)} quiet, as scan.parts says: none may drive a net of the test.";
        }

        var parts = _selection.Circuit.Parts;
        var onDriven = _driven.SelectMany(node => node.Nets).ToHashSet();
        var absent = parts
            .All.Where(part => parts.Roles.Of(part.Reference) == PartRole.Unfitted && !Wiring.IsPresent(part.Reference))
            .Where(part => part.Part.Pins.Any(pin => onDriven.Contains(pin.Net ?? "")))
            .Select(part => part.Reference)
            .ToList();
        if (absent.Count > 0)
        {
            yield return $"Leave {Phrases.FullList(absent)} off the board, as scan.parts says.";
        }

        var links = _driven
            .SelectMany(node => node.Series)
            .Where(part => part.IsOneWay)
            .Select(link => $"{link.From} to {link.To}")
            .ToList();
        if (links.Count > 0)
        {
            yield return $"Keep the links of scan.links closed: {Phrases.FullList(links)}.";
        }
    }

    private IEnumerable<string> Connectors()
    {
        var wires = _selection.Plug.Wires.ConvertAll(each => each.Wire);
        if (wires.Count > 0)
        {
            yield return $"Fit the plug that joins {Phrases.FullList(wires.Select(wire => $"{wire.From} to {wire.To}"))}. "
                + "While it is fitted, no other design or firmware may drive those pins.";
        }

        var plugged = wires.SelectMany(wire => new[] { wire.From.Part, wire.To.Part });
        var open = _driven
            .SelectMany(node => node.Pins)
            .Where(pin => Wiring.KindOf(pin) == PartKind.Connector && Wiring.Part(pin.Part).Pins.Count > 1)
            .Select(pin => pin.Part)
            .Except(plugged)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (open.Count > 0)
        {
            yield return $"Connect nothing to {Phrases.FullList(open)} but the wires that these conditions name.";
        }
    }

    private IEnumerable<string> Supplies()
    {
        if (_selection.Circuit.Settings.PoweredRails is [_, ..] rails)
        {
            yield return $"Keep {Phrases.FullList(rails)} powered, as scan.poweredRails says.";
        }

        foreach (var node in _driven)
        {
            if (_selection.Safety[node].Hold is { SettleSeconds: > 0 } hold)
            {
                yield return Invariant($"{node} must be {Phrases.Level(hold.Level)} for {hold.SettleSeconds} s before the test starts, ")
                    + "because it switches on an I/O bank. bist_top holds it so from when it is loaded.";
            }
        }
    }

    private IEnumerable<string> Clock(TestClock? clock)
    {
        var rate = Invariant($"{_plan.ClockMhz} MHz");
        var through = clock?.Buffers is [_, ..] buffers ? $", through {Phrases.FullList(buffers)}" : "";
        yield return clock switch
        {
            null => $"No clock on the board reaches every part. Feed one of {rate}, in phase, to {ClockPins()}.",
            { Oscillator: null } => $"A clock of {rate} must run on {Phrases.FullList(clock.Sources.Select(node => $"{node}"))}{through}.",
            _ => $"The test clock must run: it is {clock.Oscillator}, at {rate}{through}, on {ClockPins()}.",
        };
    }

    private IEnumerable<string> Controls()
    {
        var wired = _plan.Parts.Where(part => part.Access == BistAccess.Pins).ToList();
        if (wired.Count > MostPartsSpelledOut)
        {
            yield return $"{Phrases.List(wired.Select(part => part.Part))} are controlled through pins, so wire the fixture to those, "
                + "as pins.csv lists them. Drive bist_rst, bist_shift and bist_start together, in step with the test clock, "
                + "and chain bist_so to bist_si in the order of that file.";
            yield break;
        }

        foreach (var part in wired)
        {
            var pins = part
                .ControlPins.Where(pin => pin.Port != ControlPinChoice.Clock)
                .Select(pin => $"{pin.Port} at {Place(part.Part, pin)}");
            var missing = part.Fit!.PortsToAdd.Where(port => port != ControlPinChoice.Clock).Select(port => $"{port} at a new pin");
            yield return $"{part.Part} is controlled through pins, so wire the fixture to {Phrases.FullList(pins.Concat(missing))}.";
        }

        if (wired.Count > 1)
        {
            yield return "Drive bist_rst, bist_shift and bist_start of those parts together, in step with the test clock, "
                + $"and chain bist_so to bist_si in this order: {string.Join(", ", wired.Select(part => part.Part))}.";
        }
        else if (wired.Count == 1)
        {
            yield return "Drive its control inputs in step with the test clock.";
        }
    }

    /// <summary>The scan tests' notes hold too, but for the plug's, and for any that would keep an FPGA unconfigured.</summary>
    private IEnumerable<string> Chains(IReadOnlyList<ChainTest> chains)
    {
        var reach = new ChainReach(_plan, chains);
        var unconfiguring = reach
            .Used.SelectMany(chain => chain.Devices)
            .Where(tap => _selection.Targets.Contains(tap.Part) && _selection.Targets[tap.Part].IsFpga)
            .SelectMany(tap => CompliancePins.RequiredLevels(tap, Wiring))
            .Where(level => !level.IsHigh)
            .Select(level => $"Hold {level.Port} ")
            .Append("Fit the plug ")
            .Distinct()
            .ToList();
        return reach
            .Used.SelectMany(chain => chain.FixtureNotes)
            .Where(note => !unconfiguring.Exists(start => note.StartsWith(start, StringComparison.Ordinal)))
            .Distinct()
            .Concat(reach.Findings().Select(finding => finding.Message));
    }

    private string ClockPins() =>
        _plan.Parts.Count > MostPartsSpelledOut
            ? "the bist_clk of each part, as pins.csv lists them"
            : Phrases.FullList(
                _plan.Parts.Select(part =>
                    part.ControlPins.FirstOrDefault(pin => pin.Port == ControlPinChoice.Clock) is { } pin
                        ? Place(part.Part, pin)
                        : $"a new pin of {part.Part}"
                )
            );
}
