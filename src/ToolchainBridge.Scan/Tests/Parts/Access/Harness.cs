using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>
/// The lines between a chain and the parts of one test. Each is found when the test first asks for it.
/// </summary>
internal sealed class Harness(ChainContext chain, IReadOnlyList<RecognisedPart> parts)
{
    public const string OutOfReachCode = "out-of-reach";

    private readonly SignalPathFinder _finder = new(chain);
    private readonly Dictionary<Node, PartLine> _lineOn = [];
    private readonly Dictionary<Pin, PartLine> _lineOf = [];
    private readonly List<Condition> _assumed = [];

    public ChainContext Chain => chain;

    public IReadOnlyList<RecognisedPart> Parts => parts;

    public RestingBoard Rest { get; } = chain.Rest.For(parts.Select(part => part.Reference));

    public List<PartLine> Lines { get; } = [];

    /// <summary>Other parts on the same bus, which see the test's levels and cannot be held off.</summary>
    public List<string> OtherBusParts { get; } = [];

    public IEnumerable<SignalPath> Paths =>
        Lines.SelectMany(line => new[] { line.Drive, line.Read }).OfType<SignalPath>();

    /// <summary>The levels that the test takes from ties and pulls.</summary>
    public IEnumerable<Condition> Assumed => _assumed.Concat(Paths.SelectMany(path => path.Assumed));

    public List<RolePin> Pins(Stem stem) => [.. parts.SelectMany(part => part.Pins(stem))];

    public PartLine? LineOf(Pin pin) => _lineOf.GetValueOrDefault(pin);

    /// <summary>Whether a pin is on a net that leads to some other pin.</summary>
    public bool IsWired(Pin pin) => chain.Wiring.NodeOf(pin.Net) is { Pins.Count: > 1 };

    public bool CanDrive(Pin pin, int hops) => _finder.ToDrive(pin, hops).Any();

    public bool CanRead(Pin pin, int hops) => _finder.ToRead(pin, hops).Any();

    /// <summary>Connects inputs that the chain must be able to drive.</summary>
    public void Drive(Stem stem) => Pins(stem).ForEach(pin => Drive(pin));

    /// <summary>
    /// Connects inputs that the chain drives, or that the board keeps at their active level, as it may a select.
    /// </summary>
    public void DriveOrActive(Stem stem) => Pins(stem).ForEach(pin => DriveOr(pin, pin.Role.ActiveLevel));

    /// <summary>
    /// Connects an input that the chain drives, or that the board keeps at a level: the one given, or with null either.
    /// </summary>
    public void DriveOr(RolePin pin, bool? level)
    {
        if (TryDrive(pin) is not null)
        {
            return;
        }

        if (TryConstant(pin) is not { } line || line.Constant == !level)
        {
            throw OutOfReach(pin, "drive");
        }
    }

    /// <summary>Connects one input that the chain must be able to drive.</summary>
    public PartLine Drive(RolePin pin, int hops = SignalPathFinder.MostHops) =>
        TryDrive(pin, hops) ?? throw OutOfReach(pin, "drive");

    public PartLine? TryDrive(RolePin pin, int hops = SignalPathFinder.MostHops)
    {
        var known = KnownLine(pin);
        var paths = _finder.ToDrive(pin.Pin, hops);
        var path = known?.Drive is { } taken
            ? paths.FirstOrDefault(path => path.Driver == taken.Driver)
            : paths.FirstOrDefault(IsFreeToDrive);
        if (path is null || known?.Constant is not null)
        {
            return null;
        }

        var line = Attach(pin, path.Joints);
        line.Drive ??= path;
        return line;
    }

    /// <summary>Connects an input that the chain does not drive; null when its level is not known.</summary>
    public PartLine? TryConstant(RolePin pin)
    {
        var gating = OneWayGatings().FirstOrDefault(gating => gating.Node == chain.Wiring.NodeOf(pin.Pin.Net));
        if (KnownLine(pin) is { Constant: null } || (gating?.Level ?? RestingLevel(pin.Pin)) is not { } level)
        {
            return null;
        }

        var line = Attach(pin, []);
        line.Constant = level;
        return line;
    }

    public PartLine? TryRead(RolePin pin, int hops = SignalPathFinder.MostHops)
    {
        var known = KnownLine(pin);
        var path = _finder
            .ToRead(pin.Pin, hops)
            .Where(path => known?.Read is null ? IsFreeToRead(path) : path.ScanPin == known.Read.ScanPin)
            .OrderByDescending(path => path.ScanPin == known?.Drive?.ScanPin)
            .FirstOrDefault();
        if (path is null)
        {
            return null;
        }

        var line = Attach(pin, path.Joints);
        line.Read ??= path;
        line.RestLevel =
            path.Through.Count == 0 && !Rest.PassagesFrom(line.Node!).Any() ? chain.Pulls.LevelOf(line.Node!) : null;
        return line;
    }

    /// <summary>
    /// Connects the pins of a data bus that are wired, both ways where the chain can, and gives their lines.
    /// </summary>
    public List<PartLine> Bus(Stem stem)
    {
        var reachable = Pins(stem).FindAll(pin => _finder.ToDrive(pin.Pin).Any() && _finder.ToRead(pin.Pin).Any());
        var lines = reachable.ConvertAll(pin => TryDrive(pin) is null ? null : TryRead(pin));
        return reachable.Count > 0 && !lines.Contains(null)
            ? [.. lines.OfType<PartLine>().Distinct()]
            : throw OutOfReach(
                reachable.Count == 0 ? Pins(stem)[0] : reachable[lines.IndexOf(null)],
                "both drive and read"
            );
    }

    /// <summary>
    /// The level of a pin that the test leaves alone, which it then relies on: that of a tie, of logic, or of pulls of
    /// any strength where no scan pin's own pull can work against them.
    /// </summary>
    public bool? RestingLevel(Pin pin)
    {
        if (Rest.LevelAt(pin) is { } level)
        {
            _assumed.Add(new Condition(pin, level));
            return level;
        }

        if (chain.Wiring.NodeOf(pin.Net) is not { } node || Rest.MayBeDriven(node) || chain.Layout.PinsOn[node].Any())
        {
            return null;
        }

        var isPlain = node.Couplings.TrueForAll(coupling => coupling.Kind is PartKind.Capacitor or PartKind.Button);
        var supplies = node.Pulls.Select(pull => pull.Supply).Append(node.Supply).OfType<Supply>();
        return isPlain ? Ternary.Agreed(supplies.Select(supply => (bool?)!supply.IsGround)) : null;
    }

    public static UntestableException OutOfReach(RolePin pin, string verb) =>
        new(
            OutOfReachCode,
            $"no scan pin of the chain can {verb} its {pin.Role} ({pin.Pin})",
            "Wire that pin to a scan device. If it reaches one through an unknown part, give that part a model."
        );

    private PartLine? KnownLine(RolePin pin) =>
        chain.Wiring.NodeOf(pin.Pin.Net) is { } node ? _lineOn.GetValueOrDefault(node) : null;

    /// <summary>A pin that is both driven and read counts only the joints that lie on both paths.</summary>
    private PartLine Attach(RolePin pin, IReadOnlyList<Pin> joints)
    {
        if (KnownLine(pin) is not { } line)
        {
            Lines.Add(line = new PartLine(Lines.Count, chain.Wiring.NodeOf(pin.Pin.Net)));
            _lineOn[line.Node!] = line;
        }

        var index = line.Ends.FindIndex(end => end.Pin == pin);
        if (index < 0)
        {
            line.Ends.Add((pin, joints));
        }
        else
        {
            line.Ends[index] = (pin, [.. line.Ends[index].Joints.Intersect(joints)]);
        }

        return _lineOf[pin.Pin] = line;
    }

    private IEnumerable<Gating> OneWayGatings() =>
        Lines.Where(line => !line.IsTwoWay).SelectMany(line => (line.Drive ?? line.Read)?.Gatings ?? []);

    private bool IsFreeToDrive(SignalPath path) =>
        !Lines.Exists(line => line.Drive?.ScanPin.Node == path.ScanPin.Node && line.Drive.ScanPin.Negative is null)
        && !Paths.Any(other => other.Gatings.Any(gating => gating.Node == path.ScanPin.Node))
        && Suits(path, Lines.Select(line => line.Drive));

    private bool IsFreeToRead(SignalPath path) =>
        !Lines.Exists(line => line.Read?.ScanPin == path.ScanPin) && Suits(path, Lines.Select(line => line.Read));

    /// <summary>
    /// Whether a path's gatings are on no line, and agree with those of the paths that are open at the same time.
    /// </summary>
    private bool Suits(SignalPath path, IEnumerable<SignalPath?> others)
    {
        var needed = others.OfType<SignalPath>().Append(path).SelectMany(other => other.Gatings);
        return path.Gatings.All(gating =>
            !IsOnLine(gating) && !needed.Any(other => other.Node == gating.Node && other.Level != gating.Level)
        );

        bool IsOnLine(Gating gating) => Lines.Exists(line => line.Drive?.ScanPin.Node == gating.Node);
    }
}
