using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using static System.FormattableString;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>The conditions that a plan relies on, as sentences for whoever builds the fixture.</summary>
internal sealed class Conditions
{
    /// <summary>
    /// Every part's files repeat the conditions. With more parts than this, they refer to pins.csv for the pins.
    /// </summary>
    private const int MostPartsSpelledOut = 7;

    private readonly PartSelection _selection;
    private readonly BistPlan _plan;
    private readonly List<Node> _driven;

    public Conditions(PartSelection selection, BistPlan plan)
    {
        _selection = selection;
        _plan = plan;
        var nets = plan.Parts.SelectMany(part =>
            part.Pins.Where(pin => pin.Turn is not null)
                .Select(pin => pin.Net)
                .Concat(part.ControlPins.Select(pin => pin.Net))
        );
        _driven =
        [
            .. nets.Select(Wiring.NodeOf).OfType<Node>().Where(node => selection.Safety[node].MayDrive).Distinct(),
        ];
    }

    private BoardWiring Wiring => _selection.Circuit.Wiring;

    public List<string> All(TestClock? clock, ChainReach reach) =>
        [
            .. Loading(),
            .. OtherParts(),
            .. _selection.Resets.Conditions(_selection.Safety, _driven.ToHashSet()),
            .. Connectors(),
            .. Supplies(),
            .. Clock(clock),
            .. Controls(),
            .. ChainNotes(reach),
            .. reach.Findings().Select(finding => finding.Message),
            "Reset the board after the test, because its parts have received test patterns.",
        ];

    private static string DescribePin(string part, ControlPin pin) =>
        $"{part}.{pin.Number} ({(pin.Net is null ? "not wired" : $"net {pin.Net}")})";

    private IEnumerable<string> Loading()
    {
        var parts = Prose.List(_plan.Parts.Select(part => part.Part));
        yield return _plan.Parts.Count == 1
            ? $"{parts} must contain its BIST module from this plan."
            : $"{parts} must each contain their BIST module from this plan. "
                + "A part without it would drive against the others.";
        foreach (var part in _plan.Parts.Where(part => _selection.Targets[part.Part].Family?.HasProcessor == true))
        {
            yield return $"Boot the processor in {part.Part} in JTAG mode, so that it runs no software. "
                + "Do not hold it in reset, because that may clear the FPGA fabric.";
        }

        var frozen = _plan.Parts.SelectMany(part =>
            part.Pins.Where(pin => pin.Role == PinRole.Freeze).Select(pin => $"{part.Part}.{pin.Number}")
        );
        if (Prose.List(frozen) is [_, ..] pins)
        {
            yield return "Start the test only while these outputs are at harmless levels, "
                + $"because they cannot be turned off and will keep those levels: {pins}.";
        }
    }

    private IEnumerable<string> OtherParts()
    {
        var quiet = _driven
            .SelectMany(_selection.Safety.TrustedPins)
            .Select(pin => pin.Part)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (quiet.Count > 0)
        {
            yield return $"Keep {Prose.FullList(quiet)} quiet, as scan.parts says. "
                + "A quiet part must not drive any net of the test.";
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
            yield return $"Leave {Prose.FullList(absent)} off the board, as scan.parts says.";
        }

        var links = _driven
            .SelectMany(node => node.Series)
            .Where(part => part.IsOneWay)
            .Select(link => $"{link.From} to {link.To}")
            .ToList();
        if (links.Count > 0)
        {
            yield return $"Keep these links from scan.links closed: {Prose.FullList(links)}.";
        }
    }

    private IEnumerable<string> Connectors()
    {
        var wires = _selection.Plug.Wires.ConvertAll(each => each.Wire);
        if (wires.Count > 0)
        {
            yield return "Fit the plug that joins "
                + $"{Prose.FullList(wires.Select(wire => $"{wire.From} to {wire.To}"))}. "
                + "While it is fitted, no other FPGA design or firmware may drive those pins.";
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
            yield return $"Connect nothing to {Prose.FullList(open)}, "
                + "except any wires that these conditions ask for.";
        }
    }

    private IEnumerable<string> Supplies()
    {
        if (_selection.Circuit.Settings.PoweredRails is [_, ..] rails)
        {
            yield return $"Keep {Prose.FullList(rails)} powered, as scan.poweredRails says.";
        }

        foreach (var node in _driven)
        {
            if (_selection.Safety[node].Hold is { SettleSeconds: > 0 } hold)
            {
                yield return Invariant(
                    $"{node} must be {Phrases.Level(hold.Level)} for {hold.SettleSeconds} s before the test starts, "
                ) + "because it switches on an I/O bank. Once loaded, bist_top holds it at that level.";
            }
        }
    }

    private IEnumerable<string> Clock(TestClock? clock)
    {
        var rate = Invariant($"{_plan.ClockMhz} MHz");
        var through = clock?.Buffers is [_, ..] buffers ? $", through {Prose.FullList(buffers)}" : "";
        yield return clock switch
        {
            null => "No clock on the board reaches every part. "
                + $"Feed a {rate} clock, with the same phase at every pin, to {ClockPins()}.",
            { Oscillator: null } =>
                $"A clock of {rate} must run on {Prose.FullList(clock.Sources.Select(node => $"{node}"))}{through}.",
            _ => $"Keep {clock.Oscillator} running. It supplies the {rate} test clock " + $"to {ClockPins()}{through}.",
        };
    }

    private IEnumerable<string> Controls()
    {
        var wired = _plan.Parts.Where(part => part.Access == BistAccess.Pins).ToList();
        if (wired.Count > MostPartsSpelledOut)
        {
            yield return $"{Prose.List(wired.Select(part => part.Part))} are controlled through pins, "
                + "so wire the fixture to the control pins that pins.csv lists. Drive bist_rst, "
                + "bist_shift and bist_start of all parts together, synchronously with the test clock, "
                + "and chain bist_so to bist_si in the order of that file.";
            yield break;
        }

        foreach (var part in wired)
        {
            var pins = part
                .ControlPins.Where(pin => pin.Port != ControlPinChoice.Clock)
                .Select(pin => $"{pin.Port} at {DescribePin(part.Part, pin)}");
            var missing = part.Fit!.PortsToAdd.Where(port => port != ControlPinChoice.Clock)
                .Select(port => $"{port} at a new pin");
            yield return $"{part.Part} is controlled through pins, "
                + $"so wire the fixture to {Prose.FullList(pins.Concat(missing))}.";
        }

        if (wired.Count > 1)
        {
            yield return "Drive bist_rst, bist_shift and bist_start of those parts together, synchronously with "
                + "the test clock, and chain bist_so to bist_si in this order: "
                + $"{string.Join(", ", wired.Select(part => part.Part))}.";
        }
        else if (wired.Count == 1)
        {
            yield return "Drive its control inputs synchronously with the test clock.";
        }
    }

    /// <summary>
    /// The scan tests' fixture notes apply too, except the plug's, which is given above with its wires.
    /// </summary>
    private IEnumerable<string> ChainNotes(ChainReach reach)
    {
        var omitted = NotesThatUnconfigure(reach)
            .Append(SharedFixtureNotes.FitPlug(_selection.Circuit))
            .OfType<string>();
        return reach.Used.SelectMany(chain => chain.FixtureNotes).Except(omitted);
    }

    /// <summary>
    /// A compliance pin that is held low keeps an FPGA unconfigured, so it could not run BIST. These are the notes that
    /// ask for that, either at the FPGA's own pin or at another device's pin on the same node.
    /// </summary>
    private IEnumerable<string> NotesThatUnconfigure(ChainReach reach)
    {
        var lowPins = (
            from device in reach.Used.SelectMany(chain => chain.Devices)
            from level in CompliancePins.RequiredLevels(device, Wiring)
            where !level.IsHigh
            select (Device: device, level.Port, Node: Wiring.NodeOf(device, level.Port))
        ).ToList();
        var fpgaNodes = lowPins
            .Where(pin => IsFpgaWithBist(pin.Device.Part))
            .Select(pin => pin.Node)
            .OfType<Node>()
            .ToHashSet();
        return lowPins
            .Where(pin => IsFpgaWithBist(pin.Device.Part) || (pin.Node is not null && fpgaNodes.Contains(pin.Node)))
            .Select(pin => SharedFixtureNotes.HoldPin(Wiring, pin.Device, pin.Port, isHigh: false));
    }

    private bool IsFpgaWithBist(string part) => _selection.Targets.Contains(part) && _selection.Targets[part].IsFpga;

    private string ClockPins()
    {
        return _plan.Parts.Count > MostPartsSpelledOut
            ? "the bist_clk pins that pins.csv lists"
            : Prose.FullList(_plan.Parts.Select(ClockPinOf));

        static string ClockPinOf(BistPart part) =>
            part.ControlPins.FirstOrDefault(pin => pin.Port == ControlPinChoice.Clock) is { } pin
                ? DescribePin(part.Part, pin)
                : $"a new pin of {part.Part}";
    }
}
