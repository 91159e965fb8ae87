using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests.Interconnects;

/// <summary>
/// The updates of an interconnect test, in order: hold the selects, ramp up to the first pattern, play the code, give
/// the other drivers their turns, release the data, and release the selects last.
/// </summary>
internal sealed class InterconnectSequence
{
    private readonly ChainLayout _layout;
    private readonly DriverChoice _choice;
    private readonly Observations _observations;
    private readonly Dictionary<ScanDriver, int> _indexOf;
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
        _layout = layout;
        _choice = choice;
        _observations = observations;
        _indexOf = choice.Coded.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        if (choice.Coded.Count > 0)
        {
            // A pulled node should end at the level opposite to its pull, so that the pull can be checked when it is
            // released.
            var endings = choice.Coded.ConvertAll(driver => !observations.RestLevel(driver.Pin.Node));
            _words = WordAssignment.Best(choice.Coded, choice.Limits, endings, settings, cancellation);
        }

        _schedule = new UpdateSchedule(
            choice.Limits,
            FirstLevels(choice.Groups.Where(group => group.IsFixed)).ToDictionary()
        );
        HoldSelects();
        PlayCode();
        TakeTurns();
        Release();
    }

    /// <summary>
    /// The first is preloaded, and takes effect on entry to EXTEST. Each but the last is read by the next scan.
    /// </summary>
    public IReadOnlyList<Update> Updates => _schedule.Updates;

    public int CodePatterns => _words?.Length ?? 0;

    private IEnumerable<(ScanDriver Driver, bool Level)> FirstLevels(IEnumerable<EnableGroup> groups) =>
        groups
            .SelectMany(group => group.Drivers)
            .Select(driver =>
                (driver, _indexOf.TryGetValue(driver, out var i) ? _words!.Level(i, 0) : _choice.SteadyLevel(driver))
            );

    private void HoldSelects() =>
        _schedule.Hold(
            from enabled in _choice.Groups
            let hold = _choice.HoldOf(enabled)
            where hold is not null
            from first in FirstLevels([enabled])
            select (first.Driver, first.Level, hold)
        );

    private void PlayCode()
    {
        _schedule.Move("enable the drivers", FirstLevels(_choice.Groups));
        if (_schedule.Updates.Count == 0)
        {
            _schedule.Record("safe values");
        }

        for (var pattern = 1; pattern < _words?.Code.Patterns; pattern++)
        {
            var levels = _choice.Coded.Select((driver, index) => (driver, _words.Level(index, pattern)));
            _schedule.Move(FormattableString.Invariant($"pattern {pattern + 1}"), levels);
        }
    }

    /// <summary>An open at a driver that cannot read shows only while that driver drives.</summary>
    private void TakeTurns()
    {
        var coded = _choice.Coded.Select(driver => driver.Pin.Node).ToHashSet();
        var alwaysDriven = _choice.Groups.Where(_choice.StaysEnabled).SelectMany(Nodes).ToHashSet();
        var waiting = _layout
            .Groups.Except(_choice.Groups)
            .Where(group =>
                group.Drivers.Exists(driver => NeedsTurn(driver, coded))
                && _choice.IsUsable(group)
                && group.Drivers.Count <= _choice.Limits.Of(group.Part)
                && !_choice.StaysEnabled(group)
                && !alwaysDriven.Overlaps(Nodes(group))
            )
            .ToList();
        while (waiting.Count > 0)
        {
            var round = new List<EnableGroup>();
            var taken = new HashSet<Node>();
            foreach (var group in waiting.Where(group => !taken.Overlaps(Nodes(group))))
            {
                round.Add(group);
                taken.UnionWith(Nodes(group));
            }

            // The node is handed over at the level that it has, so the two drivers never disagree, however their
            // updates are skewed.
            var drivers = round.SelectMany(group => group.Drivers).ToList();
            var levels = _schedule.Levels.ToLookup(on => on.Key.Pin.Node, on => on.Value);
            var handover = drivers
                .Select(driver => (driver, levels[driver.Pin.Node].FirstOrDefault(driver.SafeLevel)))
                .ToList();
            _schedule.Move(
                "hand the buses over",
                handover,
                _schedule.Levels.Keys.Where(driver => taken.Overlaps(Nodes(driver.Group)))
            );
            _schedule.Move(
                "toggle the other drivers",
                drivers
                    .Where(driver => NeedsTurn(driver, coded))
                    .Select(driver => (driver, !_schedule.Levels[driver]))
                    .ToList()
            );
            waiting = [.. waiting.Except(round)];
        }
    }

    private bool NeedsTurn(ScanDriver driver, HashSet<Node> coded) =>
        coded.Contains(driver.Pin.Node)
        && !_observations.ReadersOf(_choice.DriverOf(driver.Pin.Node)!).Contains(driver.Pin)
        && _observations.ReadersOf(driver).Any(reader => reader != driver.Pin);

    /// <summary>The nodes that a group drives, the negative halves of pairs included.</summary>
    private static IEnumerable<Node> Nodes(EnableGroup group) =>
        group.Drivers.SelectMany(driver => new[] { driver.Pin.Node, driver.Pin.Negative }).OfType<Node>();

    private void Release()
    {
        // A released net keeps its charge, so a missing pull shows only if the net was left at the other level.
        var data = _layout
            .Groups.Where(group => !_choice.StaysEnabled(group))
            .SelectMany(group => group.Drivers)
            .Where(_schedule.Levels.ContainsKey)
            .ToList();
        var pulled = data.Where(driver =>
                _observations.ReadersOf(driver).Length > 0 && _observations.RestLevel(driver.Pin.Node) is not null
            )
            .ToList();
        _schedule.Move(
            "charge against the pulls",
            pulled.Select(driver => (driver, !_observations.RestLevel(driver.Pin.Node)!.Value))
        );
        _schedule.Move("release the drivers", [], data);

        var before = _schedule.Updates.Count;
        _schedule.ReleaseHolds();
        if (_schedule.Updates.Count == before && (pulled.Count > 0 || data.Count == 0))
        {
            _schedule.Record("stay released");
        }
    }
}
