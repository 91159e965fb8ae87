using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Plugs.Neighbours;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;
using ToolchainBridge.Scan.Tests;
using ToolchainBridge.Scan.Tests.Interconnects;

namespace ToolchainBridge.Scan.Plugs;

/// <summary>Decides which connector pins a wire may end on, from the tests as they are planned without it.</summary>
internal sealed class PlugEnds(
    BoardCircuit circuit,
    ScanSettings settings,
    List<InterconnectPlan> chains,
    IEnumerable<SolderJoint> joints
)
{
    private static readonly PinVoltage Assumed = new("assumed equal", null);

    private readonly BoardVoltages _voltages = new(circuit.Wiring);
    private readonly HashSet<string> _wired = [.. circuit.Settings.Wires.SelectMany(wire => wire)];
    private readonly HashSet<(string, string)> _unproved =
    [
        .. joints.Where(joint => !joint.IsProved).Select(joint => (joint.Part, joint.Pin)),
    ];

    private readonly Dictionary<InterconnectPlan, SwitchingLimits> _leastLimits = chains.ToDictionary(
        chain => chain,
        chain => LeastLimits(chain, circuit.Wiring, settings)
    );

    public BoardNeighbours Neighbours { get; } = new(circuit.Wiring);

    /// <summary>Whether the user confirms that the pins whose voltage is unknown all have the same.</summary>
    public bool AssumesOneVoltage { get; init; }

    private BoardWiring Wiring => circuit.Wiring;

    public bool IsWired(Pin pin) => _wired.Contains(pin.ToString());

    /// <summary>The end at a pin, or else why it is none.</summary>
    public (PlugEnd? End, Exclusion? Why) At(Pin pin)
    {
        if (Wiring.NodeOf(pin.Net) is not { } node)
        {
            return (null, new Exclusion("no-net", "it is on no net"));
        }

        if (node.Supply is not null)
        {
            return (null, new Exclusion("supply", "it is a supply or a reference"));
        }

        if (chains.Find(chain => chain.Layout.PinsOn.Contains(node)) is not { } chain)
        {
            return (null, new Exclusion("no-scan-pin", "it leads to no boundary cell of a usable chain"));
        }

        var scanPin = chain.Layout.PinsOn[node].First();
        var voltage = _voltages.Of(scanPin.Device, scanPin.Port, scanPin.Pin) ?? (AssumesOneVoltage ? Assumed : null);
        var unsafeToDrive = chain.Safety[node].Barred?.ToExclusion();
        var why = unsafeToDrive
            ?? Occupied(node)
            ?? OverLimit(node, chain)
            ?? Unsuited(pin, scanPin, chain)
            ?? UnsureVoltage(scanPin, voltage);
        return why is null ? (Describe(pin, scanPin, chain, voltage!), null) : (null, why);
    }

    private Exclusion? Occupied(Node node)
    {
        if (node.Pins.Find(IsWired) is { } wired)
        {
            return new Exclusion("wired", $"it leads to {wired}, which has a wire already");
        }

        if (node.Pins.FindAll(pin => circuit.Parts.IsScanDevice(pin.Part)) is [var one, var other, ..])
        {
            return new Exclusion("joined", $"it joins the scan pins {one} and {other} already");
        }

        return node.Pins.Find(pin => TestableKinds.Includes(Wiring.KindOf(pin))) is { } line
            ? new Exclusion(
                "part-test",
                $"it is a signal of {line.Part}, and a wire would disturb the test of that part"
            )
            : null;
    }

    /// <summary>
    /// A wire makes one driven node of two, and so lowers a switching limit that is given as a share.
    /// </summary>
    private static SwitchingLimits LeastLimits(InterconnectPlan chain, BoardWiring wiring, ScanSettings settings)
    {
        var wireable = chain.Choice.Coded.Where(driver =>
            driver.Pin.Node.Pins.Exists(pin => wiring.KindOf(pin) == PartKind.Connector)
        );
        return SwitchingLimits.For(
            settings,
            [.. chain.Choice.Coded.Except(wireable.Where((_, index) => index % 2 == 1))]
        );
    }

    /// <summary>
    /// Outputs that share an enable switch on together, so they drop out if the limit falls below their count.
    /// </summary>
    private Exclusion? OverLimit(Node node, InterconnectPlan chain)
    {
        var needed = chain.Layout.DriversOn[node].Select(driver => driver.Group).Concat(chain.Choice.Groups);
        return needed.FirstOrDefault(group => group.Drivers.Count > _leastLimits[chain].Of(group.Part)) is { } large
            ? new Exclusion(
                "switching-limit",
                $"so many outputs of {large.Part} share an enable that, with a plug, "
                    + "they may exceed the switching limit",
                "Set scan.ssol to a count that is large enough for them."
            )
            : null;
    }

    private Exclusion? Unsuited(Pin pin, ChainPin scanPin, InterconnectPlan chain)
    {
        var (node, scanNet) = (scanPin.Node, scanPin.Pin.Net!);
        if (scanPin.Negative is not null)
        {
            return new Exclusion("differential", $"{scanPin.Pin} works only as half of a differential pair");
        }

        if (node.Series.Exists(part => part.IsOneWay) || node.PathOhms(pin.Net!, scanNet) is null)
        {
            return new Exclusion("divider", $"levels may not pass both ways between it and {scanPin.Pin}");
        }

        if (!Drives(scanPin, chain) && (scanPin.ReadBit is null || MustDriveAlone(scanPin, chain)))
        {
            return new Exclusion(
                "no-driver",
                $"the test can neither drive it from {scanPin.Pin} nor safely read it there"
            );
        }

        // The safety plan has vetted a junction for this node's own driver, and so for any with no less resistance in
        // its way.
        bool IsVetted(string net) =>
            Drives(scanPin, chain) && node.LeastOhms(pin.Net!, net) >= node.LeastOhms(scanNet, net);
        return node.Couplings.Find(coupling => MayConduct(coupling) && !IsVetted(coupling.Pin.Net!)) is { } junction
            ? new Exclusion("diode", $"{junction.Pin.Part} might overload a driver at the other end of a wire")
            : null;
    }

    /// <summary>A clamp to a supply does not, unless its model shows that it faces forward.</summary>
    private bool MayConduct(Coupling coupling) =>
        coupling.Kind switch
        {
            PartKind.Diode when coupling.Far.TiedTo is { } supply => Wiring.RoleOf(coupling.Pin)?.Stem
                == (supply.IsGround ? Stem.Anode : Stem.Cathode),
            PartKind.Transistor => Wiring.RoleOf(coupling.Pin)?.Stem == Stem.B,
            var kind => kind is PartKind.Diode or PartKind.Led,
        };

    private static Exclusion? UnsureVoltage(ChainPin scanPin, PinVoltage? voltage)
    {
        if (voltage is null)
        {
            return new Exclusion(
                "unknown-voltage",
                $"the exports do not give the voltage of its I/O bank on {scanPin.Pin.Part}",
                "Export a netlist with pin names or, if all such pins of these connectors have one voltage, "
                    + "add --assume-one-voltage."
            );
        }

        return BoardVoltages.PullAbove(scanPin.Node, voltage) is { } pull
            ? new Exclusion(
                "pulled-higher",
                $"{pull.Part} pulls it to {pull.Supply.Net}, above its bank's {voltage.Name}"
            )
            : null;
    }

    private PlugEnd Describe(Pin pin, ChainPin scanPin, InterconnectPlan chain, PinVoltage voltage)
    {
        var (node, scanNet) = (scanPin.Node, scanPin.Pin.Net!);
        Pin[] proved = [pin, scanPin.Pin, .. node.SeriesPinsBetween(pin.Net!, scanNet)];

        // The safety plan takes a high for the highest rail of the driver's part.
        var rails = Wiring
            .SuppliesOf(scanPin.Pin.Part)
            .Where(rail => rail.IsLogicRail)
            .Concat(node.Pulls.Select(pull => pull.Supply));
        double Ohms(Pull pull) =>
            (pull.Ohms ?? Node.TieOhms)
            + Math.Min(node.LeastOhms(pin.Net!, pull.Net), node.LeastOhms(scanNet, pull.Net));
        return new PlugEnd(pin, scanPin, chain, voltage)
        {
            Drives = Drives(scanPin, chain),
            HasOutput = chain.Layout.DriversOn[node].Any(),
            MustDriveAlone = MustDriveAlone(scanPin, chain),
            LoadMilliamps = node.Pulls.Sum(pull =>
                1000 * (rails.Max(rail => rail.Volts) ?? RestLevels.UsualVolts) / Ohms(pull)
            ),
            Joints = proved.Distinct().Count(joint => _unproved.Contains((joint.Part, joint.Number))),
            Neighbours = Neighbours.Beside(node),
            PairKeys = [.. PairNames.KeysOf(scanPin)],
        };
    }

    private static bool Drives(ChainPin scanPin, InterconnectPlan chain) =>
        chain
            .Layout.DriversOn[scanPin.Node]
            .Any(driver => driver.OnlyLevel is null && (driver.Group.IsFixed || chain.Choice.IsUsable(driver.Group)));

    private static bool MustDriveAlone(ChainPin scanPin, InterconnectPlan chain) =>
        chain.Layout.DriversOn[scanPin.Node].Any(driver => driver.Group.IsFixed || driver.Group.Drivers.Count > 1);
}
