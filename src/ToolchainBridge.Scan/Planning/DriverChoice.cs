using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Safety;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Planning;

/// <summary>Gives each node that may be driven one driver, spread over the devices so that their own limits cost few patterns.</summary>
internal sealed class DriverChoice
{
    private readonly ChainLayout _layout;
    private readonly DriveRules _rules;
    private readonly Observations _observations;
    private readonly ScanSettings _settings;
    private readonly Dictionary<Node, Driver> _driverOf = [];
    private readonly Dictionary<string, int> _load = [];
    private readonly HashSet<Node> _negatives;
    private readonly Dictionary<string, int> _weights;

    public DriverChoice(ChainLayout layout, DriveRules rules, Observations observations, ScanSettings settings)
    {
        (_layout, _rules, _observations, _settings) = (layout, rules, observations, settings);
        _negatives =
        [
            .. layout
                .Devices.SelectMany(device =>
                    layout.Pins.Where(pin =>
                        ReferenceEquals(pin.Device, device) && device.Bsdl.DifferentialPairs.Any(pair => pair.Positive == pin.Port)
                    )
                )
                .Select(pin => pin.Negative!),
        ];
        var possible = layout.Banks.SelectMany(bank => bank.Drivers).Where(driver => rules[driver.Pin.Node].MayDrive).ToList();
        Limits = SwitchingLimits.For(settings, possible);
        _weights = layout.Devices.Select(device => device.Part).Distinct().ToDictionary(part => part, Limits.Of);

        // A limit given as a share depends on the choice, and a bank larger than the limit can never be enabled.
        do
        {
            Choose();
        } while (BanOversized());
    }

    /// <summary>The enabled banks, in the order in which they are enabled: fixed ones, holds, then the rest.</summary>
    public List<Bank> Banks { get; } = [];

    /// <summary>The drivers that carry a code word.</summary>
    public List<Driver> Coded { get; } = [];

    /// <summary>Banks that would switch more outputs at once than the limit allows.</summary>
    public HashSet<Bank> Oversized { get; } = [];

    public SwitchingLimits Limits { get; private set; }

    /// <summary>Whether a bank stays on from the first update to the last.</summary>
    public bool IsPinned(Bank bank) => bank.IsFixed || bank.Drivers.Exists(driver => HeldLevel(driver) is not null);

    public Driver? DriverOf(Node node) => _driverOf.GetValueOrDefault(node);

    /// <summary>The level of an enabled driver that carries no code.</summary>
    public bool SteadyLevel(Driver driver)
    {
        var node = driver.Pin.Node;
        var first = DriverOf(node) ?? driver;
        return HeldLevel(driver) ?? FixedOutputs.Level(node, _rules) ?? first.SafeLevel;
    }

    /// <summary>Whether every output of a bank may drive, each on a node of its own.</summary>
    public bool IsUsable(Bank bank) =>
        !bank.IsFixed
        && !Oversized.Contains(bank)
        && bank.Drivers.DistinctBy(driver => driver.Pin.Node).Count() == bank.Drivers.Count
        && bank.Drivers.TrueForAll(MayDrive);

    private bool? HeldLevel(Driver driver) => _rules[driver.Pin.Node].Held;

    private bool MayDrive(Driver driver)
    {
        var (node, negative) = (driver.Pin.Node, driver.Pin.Negative);

        // The negative half of a pair follows the positive one, so it must be free too and is never driven by itself.
        var isPairSafe = negative is null
            ? _layout.PinsOn[node].All(pin => pin.Negative is null)
            : negative != node && _rules[negative] is { Held: null, IsHarmless: true };
        return !_negatives.Contains(node) && isPairSafe && !node.IsBehindLink(driver.Pin.Pin.Net) && _rules[node].IsHarmless;
    }

    private void Choose()
    {
        Banks.Clear();
        Coded.Clear();
        _driverOf.Clear();
        _load.Clear();
        _layout.Banks.FindAll(bank => bank.IsFixed).ForEach(Enable);
        foreach (var node in _layout.Nodes.Where(node => _rules[node].Held is not null).OrderBy(node => _rules[node].HoldOrder))
        {
            EnableBest(
                Candidates(node)
                    .Where(driver => driver.Drives(_rules[node].Held!.Value))
                    .OrderBy(driver => driver.Bank.Drivers.Count)
                    .ThenBy(Load)
            );
        }

        // Nodes with no choice go first, so that the others can even out the load. A driver that cannot be read back would
        // need a turn of its own later, so it is preferred now.
        foreach (var node in _layout.Nodes.Where(node => _rules[node].Barred is null).OrderBy(node => _layout.DriversOn[node].Count()))
        {
            EnableBest(
                Candidates(node)
                    .Where(_observations.CanCarryCode)
                    .OrderBy(driver => driver.OnlyLevel is not null)
                    .ThenByDescending(driver =>
                        _observations.ReadersOf(driver).Count(reader => reader != driver.Pin) + (driver.Pin.ReadBit is null ? 0 : 1)
                    )
                    .ThenBy(driver => driver.Bank.Drivers.Count)
                    .ThenBy(driver => driver.Pin.ReadBit is not null)
                    .ThenBy(Load)
            );
        }

        var enabled = Banks.SelectMany(bank => bank.Drivers).ToLookup(driver => driver.Pin.Node);
        Coded.AddRange(
            enabled
                .Where(drivers => drivers.Count() == 1)
                .Select(drivers => drivers.First())
                .Where(driver => _rules[driver.Pin.Node].Barred is null && MayDrive(driver) && _observations.CanCarryCode(driver))
        );
        Limits = SwitchingLimits.For(_settings, [.. Coded.Union(_driverOf.Values.Where(driver => HeldLevel(driver) is not null))]);
    }

    private IEnumerable<Driver> Candidates(Node node) =>
        _layout
            .DriversOn[node]
            .Where(driver =>
                IsUsable(driver.Bank)
                && !driver.Bank.Drivers.Exists(member =>
                    _driverOf.ContainsKey(member.Pin.Node)
                    || (member.Pin.Negative is not null && _driverOf.Values.Any(member.SharesNegativeWith))
                )
            );

    private double Load(Driver driver) => (_load.GetValueOrDefault(driver.Bank.Part) + 1.0) / _weights[driver.Bank.Part];

    private void EnableBest(IEnumerable<Driver> candidates)
    {
        if (candidates.FirstOrDefault() is { } best)
        {
            Enable(best.Bank);
            _load[best.Bank.Part] = _load.GetValueOrDefault(best.Bank.Part) + best.Bank.Drivers.Count;
        }
    }

    private void Enable(Bank bank)
    {
        Banks.Add(bank);
        bank.Drivers.ForEach(driver => _driverOf.TryAdd(driver.Pin.Node, driver));
    }

    private bool BanOversized()
    {
        var before = Oversized.Count;
        Oversized.UnionWith(Banks.Where(bank => bank.Drivers.Count > Limits.Of(bank.Part)));
        return Oversized.Count > before;
    }
}
