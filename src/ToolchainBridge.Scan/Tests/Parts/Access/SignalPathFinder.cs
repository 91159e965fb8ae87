using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>Finds the paths by which a chain can drive or read the pins of other parts, the shortest first.</summary>
internal sealed class SignalPathFinder(ChainContext chain)
{
    /// <summary>How many buffers or gates in a row a path may pass through.</summary>
    public const int MostHops = 2;

    /// <summary>A DRAM's series resistor divides the level with its termination, as its inputs are made for.</summary>
    private const double MostDramSeriesOhms = 100;

    private BoardWiring Wiring => chain.Wiring;

    private RestingBoard Rest => chain.Rest;

    /// <summary>
    /// A scan pin that can only pull low serves I2C alone: elsewhere a high must be driven, and so have a sharp edge.
    /// </summary>
    public IEnumerable<SignalPath> ToDrive(Pin pin, int hops = MostHops) =>
        Drives(pin, hops)
            .Where(path =>
                path.Driver!.OnlyLevel is null || (Wiring.RoleOf(pin)?.Stem is Stem.Scl or Stem.Sda && !path.IsInverted)
            );

    public IEnumerable<SignalPath> ToRead(Pin pin, int hops = MostHops)
    {
        if (Wiring.NodeOf(pin.Net) is not { TiedTo: null } node)
        {
            return [];
        }

        var direct = chain
            .Layout.PinsOn[node]
            .Where(reader =>
                reader.ReadBit is not null
                && (reader.Negative is null || reader.Negative == node.Partner)
                && Carries(pin, reader.Pin)
            )
            .Select(reader => new SignalPath(reader, [reader.Pin, .. SeriesPins(pin, reader.Pin)]));
        var viaLogic = Rest.OutputsFedBy(node)
            .Where(output => IsUsable(output, pin))
            .SelectMany(output =>
                output
                    .Inputs.Where(input => Wiring.NodeOf(input.Net) == node)
                    .SelectMany(input => Hop.Through(output, input, FixedLevel))
            );
        var viaSwitches = Rest.PassagesFrom(node).Select(passage => Hop.Across(passage, Wiring)).OfType<Hop>();
        var indirect =
            from hop in hops == 0 ? [] : viaLogic.Concat(viaSwitches)
            where hop.From.Part != pin.Part && Carries(pin, hop.From)
            from path in ToRead(hop.To, hops - 1)
            select Extend(path, hop, SeriesPins(pin, hop.From));
        return direct.Concat(indirect.OfType<SignalPath>());
    }

    private IEnumerable<SignalPath> Drives(Pin pin, int hops)
    {
        if (Wiring.NodeOf(pin.Net) is not { TiedTo: null } node)
        {
            return [];
        }

        var viaLogic = Rest.OutputsOn(node)
            .Where(output => IsUsable(output, pin))
            .SelectMany(output => output.Inputs.SelectMany(input => Hop.Through(output, input, FixedLevel)));
        var viaSwitches = Rest.PassagesFrom(node).Select(passage => Hop.Across(passage.Reversed, Wiring)).OfType<Hop>();
        var indirect =
            from hop in hops == 0 ? [] : viaLogic.Concat(viaSwitches)
            where hop.To.Part != pin.Part && Carries(hop.To, pin)
            from path in Drives(hop.From, hops - 1)
            select Extend(path, hop, SeriesPins(hop.To, pin));
        return DirectDrives(node, pin).Concat(indirect.OfType<SignalPath>());
    }

    /// <summary>An output that cannot be disabled drives anyway, so it is the one to use.</summary>
    private IEnumerable<SignalPath> DirectDrives(Node node, Pin pin)
    {
        if (Rest.IsDriven(node))
        {
            return [];
        }

        var own = chain
            .Layout.DriversOn[node]
            .Where(driver => driver.Pin.Negative is null || driver.Pin.Negative == node.Partner)
            .Where(driver =>
                (driver.OnlyLevel is null || (driver.OnlyLevel == false && node.IsPulledUp))
                && Carries(driver.Pin.Pin, pin)
            )
            .Where(driver => driver.Group.IsFixed || !chain.Tested.Forced.Contains(node))
            .OrderBy(driver => (driver.Group.Drivers.Count, driver.Pin.ReadBit is null))
            .Select(driver => new SignalPath(driver.Pin, [driver.Pin.Pin, .. SeriesPins(driver.Pin.Pin, pin)])
            {
                Driver = driver,
            });
        var asNegativeHalf = (node.Partner is null ? [] : chain.Layout.DriversOn[node.Partner])
            .Where(driver => driver.Pin.Negative == node)
            .Select(driver => new SignalPath(driver.Pin, []) { Driver = driver, IsInverted = true });
        return own.Concat(asNegativeHalf);
    }

    /// <summary>
    /// A path through one more part; null when the test cannot give that part's other pins their levels.
    /// </summary>
    private SignalPath? Extend(SignalPath path, Hop hop, IEnumerable<Pin> seriesPins)
    {
        var gatings = path.Gatings.ToList();
        var assumed = path.Assumed.ToList();
        foreach (var condition in hop.Conditions)
        {
            if (DirectDriver(condition.Pin) is { } driver)
            {
                var isEnable =
                    Wiring.RoleOf(condition.Pin)?.Stem is Stem.Oe
                    || (Wiring.KindOf(condition.Pin), Wiring.RoleOf(condition.Pin)?.Stem)
                        is (PartKind.AnalogSwitch, Stem.E);
                gatings.Add(new Gating(driver, condition.Level!.Value, isEnable));
            }
            else if (Rest.LevelAt(condition.Pin) == condition.Level)
            {
                assumed.Add(condition);
            }
            else
            {
                return null;
            }
        }

        if (path.Through.Contains(hop.From.Part) || gatings.Exists(gating => gating.Node == path.ScanPin.Node))
        {
            return null;
        }

        return path with
        {
            Joints = [.. path.Joints, hop.From, hop.To, .. seriesPins],
            IsInverted = path.IsInverted ^ hop.IsInverted,
            Gatings = gatings,
            Assumed = assumed,
            Through = [.. path.Through, hop.From.Part],
        };
    }

    private ScanDriver? DirectDriver(Pin pin) =>
        ToDrive(pin, hops: 0).Select(path => path.Driver).FirstOrDefault(driver => driver!.Pin.Negative is null);

    private bool? FixedLevel(Pin pin) => DirectDriver(pin) is null ? Rest.LevelAt(pin) : null;

    private bool IsUsable(Output output, Pin beside) =>
        output.Pin.Part != beside.Part
        && Wiring.Parts.FittingOf(output.Pin.Part) == Fitting.Fitted
        && (!output.IsOpenDrain || Wiring.NodeOf(output.Pin.Net)!.IsPulledUp);

    private bool Carries(Pin from, Pin to)
    {
        var node = Wiring.NodeOf(from.Net)!;
        return node.Carries(from.Net, to.Net)
            || (
                node.PathOhms(from.Net!, to.Net!) <= MostDramSeriesOhms
                && node.Pins.Exists(pin => Wiring.KindOf(pin).IsDram())
            );
    }

    private IEnumerable<Pin> SeriesPins(Pin one, Pin other) =>
        Wiring.NodeOf(one.Net)!.SeriesPinsBetween(one.Net!, other.Net!);
}
