using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Planning;

/// <summary>
/// The updates of an interconnect test, in order: hold the selects, ramp up to the first pattern, play the code, give the other
/// drivers their turns, release the data, and release the selects last.
/// </summary>
internal sealed class InterconnectSequence
{
    private readonly ChainLayout _layout;
    private readonly DriverChoice _choice;
    private readonly Observations _observations;
    private readonly Dictionary<Driver, int> _indexOf;
    private readonly WordAssignment? _words;
    private readonly UpdateSchedule _schedule;

    public InterconnectSequence(
        ChainLayout layout,
        DriverChoice choice,
        Observations observations,
        ScanSettings settings,
        CancellationToken cancellation
    )
    {
        (_layout, _choice, _observations) = (layout, choice, observations);
        _indexOf = choice.Coded.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _words =
            choice.Coded.Count == 0
                ? null
                : WordAssignment.Best(
                    choice.Coded,
                    choice.Limits,
                    [.. choice.Coded.Select(driver => !observations.RestLevel(driver.Pin.Node))],
                    settings,
                    cancellation
                );
        _schedule = new UpdateSchedule(choice.Limits, FirstLevels(choice.Banks.Where(bank => bank.IsFixed)).ToDictionary());

        _schedule.Move("hold the selects", FirstLevels(choice.Banks.Where(choice.IsPinned)));
        _schedule.Move("enable the drivers", FirstLevels(choice.Banks));
        if (_schedule.Updates.Count == 0)
        {
            _schedule.Record("safe values");
        }

        for (var pattern = 1; pattern < _words?.Code.Patterns; pattern++)
        {
            _schedule.Move(
                FormattableString.Invariant($"pattern {pattern + 1}"),
                choice.Coded.Select((driver, i) => (driver, _words.Level(i, pattern)))
            );
        }

        TakeTurns();
        Release();
    }

    /// <summary>The first is preloaded, and takes effect on entry to EXTEST. Each but the last is read by the next scan.</summary>
    public IReadOnlyList<Update> Updates => _schedule.Updates;

    public int CodePatterns => _words?.Length ?? 0;

    private IEnumerable<(Driver Driver, bool Level)> FirstLevels(IEnumerable<Bank> banks) =>
        banks
            .SelectMany(bank => bank.Drivers)
            .Select(driver => (driver, _indexOf.TryGetValue(driver, out var i) ? _words!.Level(i, 0) : _choice.SteadyLevel(driver)));

    /// <summary>An open at a driver that cannot read shows only while that driver drives.</summary>
    private void TakeTurns()
    {
        var coded = _choice.Coded.Select(driver => driver.Pin.Node).ToHashSet();
        var pinned = _choice.Banks.Where(_choice.IsPinned).SelectMany(Nodes).ToHashSet();
        var waiting = _layout
            .Banks.Except(_choice.Banks)
            .Where(bank =>
                bank.Drivers.Exists(driver => NeedsTurn(driver, coded))
                && _choice.IsUsable(bank)
                && bank.Drivers.Count <= _choice.Limits.Of(bank.Part)
                && !_choice.IsPinned(bank)
                && !pinned.Overlaps(Nodes(bank))
            )
            .ToList();
        while (waiting.Count > 0)
        {
            var (round, taken) = (new List<Bank>(), new HashSet<Node>());
            foreach (var bank in waiting.Where(bank => !taken.Overlaps(Nodes(bank))))
            {
                round.Add(bank);
                taken.UnionWith(Nodes(bank));
            }

            // The node is handed over at the level that it has, so the two drivers never disagree, however their updates are skewed.
            var drivers = round.SelectMany(bank => bank.Drivers).ToList();
            var levels = _schedule.Levels.ToLookup(on => on.Key.Pin.Node, on => on.Value);
            var handover = drivers.Select(driver => (driver, levels[driver.Pin.Node].FirstOrDefault(driver.SafeLevel))).ToList();
            _schedule.Move("hand the buses over", handover, _schedule.Levels.Keys.Where(driver => taken.Overlaps(Nodes(driver.Bank))));
            _schedule.Move(
                "toggle the other drivers",
                drivers.Where(driver => NeedsTurn(driver, coded)).Select(driver => (driver, !_schedule.Levels[driver])).ToList()
            );
            waiting = [.. waiting.Except(round)];
        }
    }

    private bool NeedsTurn(Driver driver, HashSet<Node> coded) =>
        coded.Contains(driver.Pin.Node)
        && !_observations.ReadersOf(_choice.DriverOf(driver.Pin.Node)!).Contains(driver.Pin)
        && _observations.ReadersOf(driver).Any(reader => reader != driver.Pin);

    /// <summary>The nodes that a bank drives, the negative halves of pairs included.</summary>
    private static IEnumerable<Node> Nodes(Bank bank) =>
        bank.Drivers.SelectMany(driver => new[] { driver.Pin.Node, driver.Pin.Negative }).OfType<Node>();

    private void Release()
    {
        // A released net keeps its charge, so a missing pull shows only if the net was left at the other level.
        var data = _layout
            .Banks.Where(bank => !_choice.IsPinned(bank))
            .SelectMany(bank => bank.Drivers)
            .Where(_schedule.Levels.ContainsKey)
            .ToList();
        var pulled = data.Where(driver =>
                _observations.ReadersOf(driver).Length > 0 && _observations.RestLevel(driver.Pin.Node) is not null
            )
            .ToList();
        _schedule.Move("charge against the pulls", pulled.Select(driver => (driver, !_observations.RestLevel(driver.Pin.Node)!.Value)));
        _schedule.Move("release the drivers", [], data);

        var before = _schedule.Updates.Count;
        _schedule.Move("release the selects", [], _schedule.Levels.Keys.Where(driver => !driver.Bank.IsFixed));
        if (_schedule.Updates.Count == before && (pulled.Count > 0 || data.Count == 0))
        {
            _schedule.Record("stay released");
        }
    }
}
