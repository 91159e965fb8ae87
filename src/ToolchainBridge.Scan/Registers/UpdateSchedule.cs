using ToolchainBridge.Circuit.Safety;

namespace ToolchainBridge.Scan.Registers;

/// <summary>
/// Moves the outputs from one wanted state to the next, in as few updates as the switching limits allow.
/// </summary>
internal sealed class UpdateSchedule(SwitchingLimits limits, IEnumerable<KeyValuePair<ScanDriver, bool>> fixedOutputs)
{
    private readonly Dictionary<ScanDriver, bool> _levels = new(fixedOutputs);
    private readonly Stack<List<ScanDriver>> _stages = [];
    private bool _holdsAreInPlace;

    /// <summary>Whether the halves of a differential pair switch at one update.</summary>
    public bool KeepsPairsTogether { get; init; }

    public List<Update> Updates { get; } = [];

    public IReadOnlyDictionary<ScanDriver, bool> Levels => _levels;

    /// <summary>
    /// Sets these drivers, enabling their groups where needed. Earlier entries go first within a device.
    /// </summary>
    /// <param name="released">Drivers to disable at the first update. Releasing is not switching.</param>
    public void Move(
        string purpose,
        IEnumerable<(ScanDriver Driver, bool Level)> wanted,
        IEnumerable<ScanDriver>? released = null
    )
    {
        var gone = (released ?? []).Where(_levels.ContainsKey).ToList();
        gone.ForEach(driver => _levels.Remove(driver));
        var isDue = gone.Count > 0;
        var changes = wanted
            .Where(change => !_levels.TryGetValue(change.Driver, out var level) || level != change.Level)
            .ToList();

        var queues = changes
            .GroupBy(change => MoveOf(change.Driver), (_, move) => move.ToList())
            .GroupBy(move => move[0].Driver.Group.Part, (part, moves) => new DeviceQueue(limits.Of(part), [.. moves]))
            .ToList();
        for (; isDue || queues.Exists(queue => queue.Moves.Count > 0); isDue = false)
        {
            FillUpdate(queues);
            Record(purpose);
        }
    }

    /// <summary>Adds an update that changes nothing.</summary>
    public void Record(string purpose) =>
        Updates.Add(
            new Update(purpose, new Dictionary<ScanDriver, bool>(_levels)) { HoldsAreInPlace = _holdsAreInPlace }
        );

    /// <summary>
    /// Takes up the holds, a stage at a time. From the last of these updates on, the test is guarded.
    /// </summary>
    public void Hold(IEnumerable<(ScanDriver Driver, bool Level, Hold Hold)> holds)
    {
        foreach (var stage in holds.GroupBy(entry => entry.Hold.Stage).OrderBy(stage => stage.Key))
        {
            var seconds = stage.Max(entry => entry.Hold.SettleSeconds);
            var ordered = stage
                .OrderBy(entry => entry.Hold.Urgency)
                .Select(entry => (entry.Driver, entry.Level))
                .ToList();
            Move(seconds > 0 ? "switch on the supplies" : "hold the selects", ordered);
            _stages.Push(ordered.ConvertAll(entry => entry.Driver));
            if (seconds > 0)
            {
                Wait(seconds, "let the supplies settle");
            }
        }

        _holdsAreInPlace = true;
        if (Updates.Count > 0)
        {
            Updates[^1] = Updates[^1] with { HoldsAreInPlace = true };
        }
    }

    /// <summary>Releases the holds, the last stage first.</summary>
    public void ReleaseHolds()
    {
        _holdsAreInPlace = _stages.Count == 0;
        while (_stages.TryPop(out var stage))
        {
            Move("release the selects", [], stage.Where(driver => !driver.Group.IsFixed));
        }
    }

    /// <summary>Waits after the last update, or after one of its own if there is none yet.</summary>
    public void Wait(double seconds, string purpose)
    {
        if (Updates.Count == 0)
        {
            Record(purpose);
        }

        Updates[^1] = Updates[^1] with { WaitSeconds = Math.Max(Updates[^1].WaitSeconds, seconds) };
    }

    /// <summary>The device with the most updates still ahead of it goes first, so that all finish together.</summary>
    private void FillUpdate(List<DeviceQueue> queues)
    {
        var room = limits.Chain;
        queues.ForEach(queue => queue.Room = queue.Limit);
        var waiting = new PriorityQueue<int, (double, int)>();
        for (var place = 0; place < queues.Count; place++)
        {
            Offer(place);
        }

        while (waiting.TryDequeue(out var place, out _))
        {
            // Room only shrinks, so a device whose next move does not fit is done for this update.
            var next = queues[place];
            if (Cost(next.Moves.Peek()) > Math.Min(room, next.Room))
            {
                continue;
            }

            var move = next.Moves.Dequeue();
            room -= Cost(move);
            next.Room -= Cost(move);
            move.ForEach(change => _levels[change.Driver] = change.Level);
            Offer(place);
        }

        void Offer(int place)
        {
            if (queues[place] is { Moves.Count: > 0 } queue)
            {
                waiting.Enqueue(place, (-(double)queue.Moves.Count / queue.Limit, place));
            }
        }
    }

    /// <summary>What the outputs that must switch together have in common. A group is enabled whole.</summary>
    private object MoveOf(ScanDriver driver)
    {
        if (driver.Group.Drivers.Count > 1 && !_levels.ContainsKey(driver))
        {
            return driver.Group;
        }

        var node = driver.Pin.Node;
        return KeepsPairsTogether && node.Partner is { } partner && limits.Of(driver.Group.Part) > 1
            ? (node.IsNegative ? partner : node, driver.Group.Part)
            : driver;
    }

    private static int Cost(List<(ScanDriver Driver, bool Level)> move) =>
        move.Count(change => change.Driver.Drives(change.Level));

    private sealed class DeviceQueue(int limit, List<List<(ScanDriver Driver, bool Level)>> moves)
    {
        public int Limit => limit;

        public int Room { get; set; }

        public Queue<List<(ScanDriver Driver, bool Level)>> Moves { get; } = new(moves);
    }
}
