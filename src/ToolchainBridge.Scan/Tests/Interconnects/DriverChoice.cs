using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests.Interconnects;

/// <summary>
/// Gives each node that may be driven one driver, spread over the devices so that their own limits cost few patterns.
/// </summary>
internal sealed class DriverChoice
{
    private readonly ChainLayout _layout;
    private readonly SafetyPlan _safety;
    private readonly Observations _observations;
    private readonly ScanSettings _settings;
    private readonly Dictionary<Node, ScanDriver> _driverOf = [];
    private readonly Dictionary<string, int> _load = [];
    private readonly HashSet<Node> _negatives;
    private readonly Dictionary<string, int> _weights;

    public DriverChoice(ChainLayout layout, SafetyPlan safety, Observations observations, ScanSettings settings)
    {
        _layout = layout;
        _safety = safety;
        _observations = observations;
        _settings = settings;
        _negatives =
        [
            .. layout
                .Pins.Where(pin => pin.Device.Bsdl.DifferentialPairs.Any(pair => pair.Positive == pin.Port))
                .Select(pin => pin.Negative!),
        ];
        var possible = layout
            .Groups.SelectMany(group => group.Drivers)
            .Where(driver => safety[driver.Pin.Node].MayDrive)
            .ToList();
        Limits = SwitchingLimits.For(settings, possible);
        _weights = layout.Devices.Select(device => device.Part).Distinct().ToDictionary(part => part, Limits.Of);

        // A limit given as a share depends on the choice, and a group larger than the limit can never be enabled.
        do
        {
            Choose();
        } while (BanOversized());
    }

    /// <summary>The enabled groups, in the order in which they are enabled: fixed ones, holds, then the rest.</summary>
    public List<EnableGroup> Groups { get; } = [];

    /// <summary>The drivers that carry a code word.</summary>
    public List<ScanDriver> Coded { get; } = [];

    /// <summary>Groups that would switch more outputs at once than the limit allows.</summary>
    public HashSet<EnableGroup> Oversized { get; } = [];

    public SwitchingLimits Limits { get; private set; }

    /// <summary>Whether a group stays on from the first update to the last.</summary>
    public bool StaysEnabled(EnableGroup group) => group.IsFixed || HoldOf(group) is not null;

    /// <summary>The hold of the latest stage among a group's outputs; null when none is held.</summary>
    public Hold? HoldOf(EnableGroup group) =>
        group.Drivers.Select(driver => _safety[driver.Pin.Node].Hold).MaxBy(hold => hold?.Stage);

    public ScanDriver? DriverOf(Node node) => _driverOf.GetValueOrDefault(node);

    /// <summary>The level of an enabled driver that carries no code.</summary>
    public bool SteadyLevel(ScanDriver driver)
    {
        var node = driver.Pin.Node;
        var first = DriverOf(node) ?? driver;
        return HeldLevel(driver) ?? FixedOutputs.LeastHarmfulLevel(node, _safety) ?? first.SafeLevel;
    }

    /// <summary>Whether every output of a group may drive, each on a node of its own.</summary>
    public bool IsUsable(EnableGroup group) =>
        !group.IsFixed
        && !Oversized.Contains(group)
        && group.Drivers.DistinctBy(driver => driver.Pin.Node).Count() == group.Drivers.Count
        && group.Drivers.TrueForAll(MayDrive);

    private bool? HeldLevel(ScanDriver driver) => _safety[driver.Pin.Node].Held;

    private bool MayDrive(ScanDriver driver)
    {
        var node = driver.Pin.Node;
        var negative = driver.Pin.Negative;

        // The negative half of a pair follows the positive one, so it must be free too and is never driven by itself.
        var isPairSafe = negative is null
            ? _layout.PinsOn[node].All(pin => pin.Negative is null)
            : negative != node && _safety[negative] is { Held: null, IsHarmless: true };
        return !_negatives.Contains(node)
            && isPairSafe
            && !node.IsBehindLink(driver.Pin.Pin.Net)
            && _safety[node].IsHarmless;
    }

    private void Choose()
    {
        Groups.Clear();
        Coded.Clear();
        _driverOf.Clear();
        _load.Clear();
        _layout.Groups.FindAll(group => group.IsFixed).ForEach(Enable);

        var heldNodes = _layout.Nodes.Where(node => _safety[node].Held is not null);
        foreach (var node in heldNodes.OrderBy(node => _safety[node].Hold!.Stage))
        {
            EnableBest(DriversToHold(node));
        }

        // Nodes with no choice go first, so that the others can even out the load.
        var freeNodes = _layout.Nodes.Where(node => _safety[node].Barred is null);
        foreach (var node in freeNodes.OrderBy(node => _layout.DriversOn[node].Count()))
        {
            EnableBest(DriversToToggle(node));
        }

        var enabled = Groups.SelectMany(group => group.Drivers).GroupBy(driver => driver.Pin.Node);
        var soleDrivers = enabled.Where(drivers => drivers.Count() == 1).Select(drivers => drivers.First());
        Coded.AddRange(
            soleDrivers.Where(driver =>
                _safety[driver.Pin.Node].Barred is null && MayDrive(driver) && _observations.CanCarryCode(driver)
            )
        );
        var holding = _driverOf.Values.Where(driver => HeldLevel(driver) is not null);
        Limits = SwitchingLimits.For(_settings, [.. Coded.Union(holding)]);
    }

    /// <summary>The drivers that could hold a node, the best first.</summary>
    private IEnumerable<ScanDriver> DriversToHold(Node node) =>
        Candidates(node)
            .Where(driver => driver.Drives(_safety[node].Held!.Value))
            .OrderBy(driver => driver.Group.Drivers.Count)
            .ThenBy(Load);

    /// <summary>
    /// The drivers that could carry a node's code word, the best first. Push-pull comes before open drain. A driver
    /// that cannot be read back would need a turn of its own later, so it is preferred now.
    /// </summary>
    private IEnumerable<ScanDriver> DriversToToggle(Node node) =>
        Candidates(node)
            .Where(_observations.CanCarryCode)
            .OrderBy(driver => driver.OnlyLevel is not null)
            .ThenByDescending(ReadersServed)
            .ThenBy(driver => driver.Group.Drivers.Count)
            .ThenBy(driver => driver.Pin.ReadBit is not null)
            .ThenBy(Load);

    /// <summary>The other pins that read a driver, and its own pin if that has an input cell.</summary>
    private int ReadersServed(ScanDriver driver) =>
        _observations.ReadersOf(driver).Count(reader => reader != driver.Pin) + (driver.Pin.ReadBit is null ? 0 : 1);

    private IEnumerable<ScanDriver> Candidates(Node node) =>
        _layout.DriversOn[node].Where(driver => IsUsable(driver.Group) && !driver.Group.Drivers.Exists(IsOnDrivenNode));

    private bool IsOnDrivenNode(ScanDriver driver) =>
        _driverOf.ContainsKey(driver.Pin.Node)
        || (driver.Pin.Negative is not null && _driverOf.Values.Any(driver.SharesNegativeWith));

    private double Load(ScanDriver driver) =>
        (_load.GetValueOrDefault(driver.Group.Part) + 1.0) / _weights[driver.Group.Part];

    private void EnableBest(IEnumerable<ScanDriver> candidates)
    {
        if (candidates.FirstOrDefault() is { } best)
        {
            Enable(best.Group);
            _load[best.Group.Part] = _load.GetValueOrDefault(best.Group.Part) + best.Group.Drivers.Count;
        }
    }

    private void Enable(EnableGroup group)
    {
        Groups.Add(group);
        group.Drivers.ForEach(driver => _driverOf.TryAdd(driver.Pin.Node, driver));
    }

    private bool BanOversized()
    {
        var before = Oversized.Count;
        Oversized.UnionWith(Groups.Where(group => group.Drivers.Count > Limits.Of(group.Part)));
        return Oversized.Count > before;
    }
}
