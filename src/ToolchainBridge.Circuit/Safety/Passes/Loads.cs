using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>The passive parts on a node that may overload its driver, or set two drivers against each other.</summary>
internal sealed class Loads(TestScope scope, Node node)
{
    /// <summary>This much to a supply is a filter or a rail, and takes a driver too long to charge.</summary>
    private const double LargeFarads = 1e-6;

    /// <summary>The least forward voltages: of a red LED, and of a silicon junction.</summary>
    private const double LedVolts = 1.8;
    private const double JunctionVolts = 0.6;

    /// <summary>A rail below this is a termination voltage, whatever it is called.</summary>
    private const double LeastRailVolts = 1.0;

    private BoardWiring Wiring => scope.Wiring;

    private IEnumerable<Pin> Drivers => node.Pins.Where(scope.Tested.Outputs.Contains);

    /// <summary>Why the node is unsafe to drive unless the user gives a rule for it; null when it is safe.</summary>
    public Bar? Doubt()
    {
        var doubt = UnknownResistor()
            ?? node.Couplings.Select(Doubt).FirstOrDefault(bar => bar is not null)
            ?? Overload();
        return doubt is null ? null : doubt with { Remedy = Remedies.Drive(node) };
    }

    private Bar? UnknownResistor()
    {
        if (node.Pulls.Find(pull => pull.Ohms is null) is { } pull)
        {
            return new Bar(
                BarReason.UnknownResistor,
                $"the value of {pull.Part} is not known, so it may tie the net to {pull.Supply.Net}"
            );
        }

        return
            node.Pins.Find(pin => Wiring.ObscureArrays.Contains(pin.Part) && !IsWeakArray(Wiring.Part(pin.Part)))
                is { } array
            ? new Bar(BarReason.UnknownResistor, $"the exports do not show how {array.Part} is wired inside")
            : null;
    }

    /// <summary>
    /// However an array of large resistors is wired, it joins and ties nothing. A potentiometer's wiper can.
    /// </summary>
    private static bool IsWeakArray(Part part) =>
        part.Pins.Count > 3 && ResistorArrays.IsNamedResistor(part) && PartValue.Ohms(part.Value) > Node.SeriesOhms;

    private Bar? Doubt(Coupling coupling)
    {
        var part = coupling.Pin.Part;
        var far = coupling.Far;
        return coupling.Kind switch
        {
            PartKind.Capacitor when coupling.Value >= LargeFarads && IsHardDriven(far) => new(
                BarReason.Capacitor,
                $"the capacitor {part} is too large for a scan pin to charge"
            ),
            PartKind.Capacitor when OutputBehind(coupling) is { } output => new(
                BarReason.Capacitor,
                $"{output} may drive it through the capacitor {part}"
            ),
            PartKind.Switch when BehindSwitches(coupling).Find(IsHardDriven) is { } met => new(
                BarReason.Switch,
                $"the switch {part} may connect it to {met}"
            ),
            PartKind.Transistor
            or PartKind.Diode
            or PartKind.Led when far.TiedTo is { } supply && OverloadsJunction(coupling, supply) => new(
                BarReason.Diode,
                $"{part} would conduct to {far} with too little resistance"
            ),
            PartKind.Diode or PartKind.Led when far.TiedTo is null && MeetsDriver(coupling) => new(
                BarReason.Diode,
                $"{part} joins it to {far}, which is driven too"
            ),
            _ => null,
        };
    }

    /// <summary>
    /// An output behind a coupling capacitor, such as an oscillator's. At its frequency the capacitor is a wire. This
    /// does not apply to a transmitter that cannot be disabled, which was made to drive such a capacitor.
    /// </summary>
    private Pin? OutputBehind(Coupling capacitor)
    {
        if (capacitor.Far.TiedTo is not null || !Drivers.Any() || scope.Tested.Forced.Contains(node))
        {
            return null;
        }

        return scope.OutputsOn(capacitor.Far).FirstOrDefault(output => !IsCalledQuiet(output))?.Pin;

        bool IsCalledQuiet(Output output) =>
            output.Nature == OutputNature.Presumed && scope.Roles.Of(output.Pin.Part) == PartRole.Quiet;
    }

    /// <summary>
    /// The nodes that a switch may join to this one. The levers of a DIP switch often share a common, and so meet.
    /// </summary>
    private List<Node> BehindSwitches(Coupling first)
    {
        List<Node> found = MayClose(first) ? [first.Far] : [];
        for (var next = 0; next < found.Count; next++)
        {
            var onward = found[next].Couplings.Where(MayClose).Select(coupling => coupling.Far);
            found.AddRange([.. onward.Where(far => far != node).Except(found)]);
        }

        return found;
    }

    private bool MayClose(Coupling coupling) =>
        coupling.Kind == PartKind.Switch && scope.Roles.ByName(coupling.Pin.Part) != PartRole.Quiet;

    private bool IsHardDriven(Node far) =>
        far.TiedTo is not null
        || far.Pins.Exists(Drives)
        || far.Pulls.Exists(pull => IsTooMuch(HighVolts(), pull.Ohms ?? 0));

    /// <summary>
    /// A clamp is reverse biased: its cathode faces the signal at ground, and its anode at a rail. An LED never is.
    /// </summary>
    private bool OverloadsJunction(Coupling junction, Supply supply)
    {
        var isForward = (Wiring.RoleOf(junction.Pin)?.Stem, Wiring.RoleOf(junction.FarPin)?.Stem) switch
        {
            (Stem.B, Stem.E) => true,
            (Stem.Anode, Stem.Cathode) => supply.IsGround,
            (Stem.Cathode, Stem.Anode) => !supply.IsGround,
            _ => junction.Kind == PartKind.Led,
        };
        var volts =
            (supply.IsGround ? HighVolts() : supply.Volts ?? HighVolts())
            - (junction.Kind == PartKind.Led ? LedVolts : JunctionVolts);
        return isForward && Drivers.Any(driver => IsTooMuch(volts, node.LeastOhms(driver.Net!, junction.Pin.Net!)));
    }

    /// <summary>A clamp between a signal and the supplies has three pins, and joins no two signals.</summary>
    private bool MeetsDriver(Coupling diode) =>
        !Wiring.SuppliesOf(diode.Pin.Part).Any()
        && diode
            .Far.Pins.Where(Drives)
            .SelectMany(
                _ => Drivers,
                (other, driver) =>
                    node.LeastOhms(driver.Net!, diode.Pin.Net!) + diode.Far.LeastOhms(other.Net!, diode.FarPin.Net!)
            )
            .Any(ohms => IsTooMuch(HighVolts() - JunctionVolts, ohms));

    /// <summary>A DRAM's terminations are made for its drivers, and so is any that leads to VTT.</summary>
    private Bar? Overload()
    {
        if (node.Pins.Exists(pin => Wiring.KindOf(pin).IsDram()))
        {
            return null;
        }

        // A driver works against the pull-ups or against the pull-downs, but never against both at once.
        var sides = node
            .Pulls.Where(pull => !IsTermination(pull.Supply))
            .GroupBy(pull => pull.Supply.IsGround)
            .ToList();
        foreach (var driver in Drivers)
        {
            foreach (var pulls in sides)
            {
                var milliamps = pulls.Sum(pull => Milliamps(driver, pull));
                if (milliamps > scope.Settings.MaxLoadMilliamps)
                {
                    var heaviest = pulls.MinBy(pull => pull.Ohms)!;
                    var load = FormattableString.Invariant(
                        $"{heaviest.Part} to {heaviest.Supply.Net} would draw {milliamps:0} mA"
                    );
                    return new Bar(BarReason.Overload, $"{load}, which is more than scan.maxLoadMilliamps");
                }
            }
        }

        return null;
    }

    private double? Milliamps(Pin driver, Pull pull)
    {
        var volts = pull.Supply.IsGround ? HighVolts() : pull.Supply.Volts ?? HighVolts();
        return 1000 * volts / (pull.Ohms + node.LeastOhms(driver.Net!, pull.Net));
    }

    private static bool IsTermination(Supply supply) =>
        SupplyNames.IsTermination(supply.Net) || (!supply.IsGround && supply.Volts < LeastRailVolts);

    /// <summary>With no resistor at all the current is unbounded, however low the voltage is said to be.</summary>
    private bool IsTooMuch(double volts, double ohms) =>
        ohms == 0 || 1000 * volts / ohms > scope.Settings.MaxLoadMilliamps;

    /// <summary>
    /// The level of a high: that of the node's own pull-up, or else the highest logic rail of its drivers.
    /// </summary>
    private double HighVolts() =>
        node.Pulls.Where(pull => pull.Supply.IsLogicRail).Max(pull => pull.Supply.Volts)
        ?? Drivers
            .SelectMany(driver => Wiring.SuppliesOf(driver.Part))
            .Where(rail => rail.IsLogicRail)
            .Max(rail => rail.Volts)
        ?? RestLevels.UsualVolts;

    private bool Drives(Pin pin) =>
        scope.Tested.Governed.Contains(pin) || scope.Behaviours[pin.Part].Outputs.Exists(output => output.Pin == pin);
}
