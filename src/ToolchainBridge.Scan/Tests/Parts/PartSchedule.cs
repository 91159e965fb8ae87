using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Tests.Interconnects;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts;

/// <summary>
/// Turns a script into updates within the switching limits: hold the other parts off, silence the part, open the
/// buffers, play the steps, and undo all that in reverse.
/// </summary>
internal sealed class PartSchedule
{
    private readonly Harness _harness;
    private readonly GatingPlan _gatings;
    private readonly SafetyPlan _safety;
    private readonly UpdateSchedule _schedule;
    private readonly List<PartLine> _driven;
    private readonly List<int> _lastUpdateOf = [];
    private bool _isWriting;

    public PartSchedule(Harness harness, Script script, GatingPlan gatings, SafetyPlan safety)
    {
        _harness = harness;
        _gatings = gatings;
        _safety = safety;
        _driven = harness.Lines.FindAll(line => line.Drive is not null);
        _schedule = new UpdateSchedule(harness.Chain.Limits, FixedLevels(script)) { KeepsPairsTogether = true };
        _schedule.Hold(Holds());

        List<Gating> all =
        [
            .. gatings.Steady,
            .. gatings.Reading,
            .. gatings.Writing.ExceptBy(gatings.Reading.Select(gating => gating.Node), gating => gating.Node),
        ];
        Move("set up the buffers", all.Select(Closed), []);
        Play(script.Steps[0], previous: null);
        Move("open the buffers", gatings.Steady.Concat(gatings.Reading).Select(Open), []);
        _lastUpdateOf[0] = Updates.Count - 1;
        foreach (var (previous, step) in script.Steps.Zip(script.Steps.Skip(1)))
        {
            Play(step, previous);
        }

        Move(
            "close the buffers",
            all.Select(Closed).Where(change => all.Exists(gating => gating.IsEnable && gating.Driver == change.Driver)),
            []
        );
        Release("release the part", _driven.Select(line => line.Drive!.Driver!));
        Release("release the buffers", all.Select(gating => gating.Driver));
        _schedule.ReleaseHolds();
        if (_lastUpdateOf[^1] == Updates.Count - 1)
        {
            _schedule.Record("stay released");
        }
    }

    public IReadOnlyList<Update> Updates => _schedule.Updates;

    private ChainLayout Layout => _harness.Chain.Layout;

    /// <summary>The update that completes a step of the script.</summary>
    public int LastUpdateOf(int step) => _lastUpdateOf[step];

    private static (ScanDriver Driver, bool Level) Open(Gating gating) => (gating.Driver, gating.Level);

    /// <summary>An enable off, and a direction or select as it will be needed.</summary>
    private static (ScanDriver Driver, bool Level) Closed(Gating gating) =>
        (gating.Driver, gating.Level ^ gating.IsEnable);

    /// <summary>An output that cannot be disabled starts at the first level that the test has for it.</summary>
    private Dictionary<ScanDriver, bool> FixedLevels(Script script)
    {
        var levels = Layout.FixedDrivers.ToDictionary(driver => driver, UnusedLevel);
        foreach (var line in _driven.Where(line => line.Drive!.Driver!.Group.IsFixed))
        {
            var first = script.Steps.Select(step => step.Levels[line.Index]).FirstOrDefault(level => level is not null)
                ?? false;
            levels[line.Drive!.Driver!] = first ^ line.Drive.IsInverted;
        }

        foreach (var gating in _gatings.Steady.Concat(_gatings.Turning).Where(gating => gating.Driver.Group.IsFixed))
        {
            levels[gating.Driver] = Closed(gating).Level;
        }

        return levels;

        bool UnusedLevel(ScanDriver driver) =>
            _safety[driver.Pin.Node].Held
            ?? FixedOutputs.LeastHarmfulLevel(driver.Pin.Node, _safety)
            ?? driver.SafeLevel;
    }

    private IEnumerable<(ScanDriver Driver, bool Level, Hold Hold)> Holds() =>
        from node in _safety.HeldNodes
        let hold = _safety[node].Hold!
        let driver = Layout
            .DriversOn[node]
            .Where(driver => driver.Group.Drivers.Count == 1 && driver.OnlyLevel is null)
            .MaxBy(driver => driver.Group.IsFixed)
        select (driver, hold.Level, hold);

    private void Play(ScriptStep step, ScriptStep? previous)
    {
        var wanted = new List<(ScanDriver, bool)>();
        var released = new List<ScanDriver>();
        foreach (var line in _driven.Where(line => step.Levels[line.Index] != previous?.Levels[line.Index]))
        {
            if (step.Levels[line.Index] is { } level && !(level && line.IsOpenDrain))
            {
                wanted.Add((line.Drive!.Driver!, level ^ line.Drive.IsInverted));
            }
            else
            {
                released.Add(line.Drive!.Driver!);
            }
        }

        var turns =
            _gatings.Turning.Any()
            && _isWriting != _driven.Exists(line => line.IsTwoWay && step.Levels[line.Index] is not null);
        var before = Updates.Count;
        if (turns)
        {
            TurnBus(step.Purpose, wanted, released);
        }
        else
        {
            Move(step.Purpose, wanted, released);
        }

        if (Updates.Count == before && (step.Observed.Count > 0 || Updates.Count == 0))
        {
            _schedule.Record(step.Purpose);
        }

        _schedule.Wait(step.WaitSeconds, step.Purpose);
        _lastUpdateOf.Add(Updates.Count - 1);
    }

    /// <summary>
    /// A transceiver is disabled, turned, and enabled again. One with no enable is turned while neither side drives.
    /// </summary>
    private void TurnBus(string purpose, List<(ScanDriver, bool)> wanted, List<ScanDriver> released)
    {
        _isWriting = !_isWriting;
        var next = _isWriting ? _gatings.Writing : _gatings.Reading;
        Move("turn the bus round", _gatings.Turning.Where(gating => gating.IsEnable).Select(Closed), released);
        Move("turn the bus round", next.Select(Closed), []);
        Move(purpose, wanted, []);
        Move("turn the bus round", next.Select(Open), []);
    }

    /// <summary>
    /// Outputs that share an enable are enabled and released together. Those that the test has no use for keep their
    /// safe level.
    /// </summary>
    private void Move(string purpose, IEnumerable<(ScanDriver Driver, bool Level)> wanted, List<ScanDriver> released)
    {
        var changes = wanted.DistinctBy(change => change.Driver).ToList();
        var companions = changes
            .Where(change => change.Driver.Group.Drivers.Count > 1 && !_schedule.Levels.ContainsKey(change.Driver))
            .SelectMany(change => change.Driver.Group.Drivers)
            .Except(changes.Select(change => change.Driver))
            .ToList();
        var gone = released.Where(driver => !driver.Group.IsFixed).SelectMany(driver => driver.Group.Drivers);
        _schedule.Move(purpose, changes.Concat(companions.Select(driver => (driver, driver.SafeLevel))), gone);
    }

    private void Release(string purpose, IEnumerable<ScanDriver> drivers) => Move(purpose, [], [.. drivers]);
}
