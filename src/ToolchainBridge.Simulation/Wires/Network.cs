using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Simulation.Wires;

/// <summary>
/// The wires of a board and what acts on them. After a change, it works out again only what that change reaches.
/// </summary>
/// <param name="isFaulty">Whether faults have been injected, so that contention is to be expected.</param>
internal sealed class Network(bool isFaulty)
{
    /// <summary>Wires that change more often than this in one update oscillate.</summary>
    private const int MostPasses = 64;

    private readonly Dictionary<string, SimulatedWire> _nets = [];
    private readonly Dictionary<(string Part, string Number), SimulatedWire> _loosePins = [];
    private readonly Queue<WireGroup> _dueGroups = [];
    private readonly Queue<Reaction> _dueLogic = [];
    private readonly List<Reaction> _dueStateful = [];
    private readonly List<WireGroup> _touched = [];
    private readonly List<Finding> _warnings = [];
    private readonly PullSolver _solver = new();
    private readonly Contention _contention = new();

    public bool IsFaulty => isFaulty;

    /// <summary>True until the board has settled for the first time, with every scan pin released.</summary>
    public bool IsPoweringUp { get; private set; } = true;

    public List<InjectedShort> Bridges { get; } = [];

    /// <summary>The first harm that was done.</summary>
    public Finding? Harm { get; set; }

    /// <summary>What parts were asked to do that their data sheets forbid, each once.</summary>
    public IReadOnlyList<Finding> Warnings => _warnings;

    public SimulatedWire this[string net] =>
        _nets.TryGetValue(net, out var wire) ? wire : _nets[net] = new SimulatedWire(net);

    public SimulatedWire this[Pin pin] =>
        _loosePins.GetValueOrDefault((pin.Part, pin.Number)) ?? (pin.Net is null ? Cut(pin) : this[pin.Net]);

    /// <summary>Takes a pin off its net. This must come before anything is connected to the pin.</summary>
    public SimulatedWire Cut(Pin pin) => _loosePins[(pin.Part, pin.Number)] = new SimulatedWire(pin.ToString());

    public OutputStage AddOutput(Pin pin, OutputKind kind)
    {
        var output = new OutputStage(pin.Part, pin.ToString(), this[pin], kind);
        output.Wire.Outputs.Add(output);
        return output;
    }

    public static CurrentPath Add(CurrentPath conductor)
    {
        conductor.From.Conductors.Add(conductor);
        conductor.To.Conductors.Add(conductor);
        return conductor;
    }

    /// <summary>Runs a reaction at power-up, and whenever one of some wires changes.</summary>
    public void Watch(IEnumerable<SimulatedWire> wires, Reaction reaction)
    {
        foreach (var wire in wires.Distinct())
        {
            wire.Reactions.Add(reaction);
        }

        Schedule(reaction);
    }

    public void Warn(Finding warning)
    {
        if (!_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }

    /// <summary>Ends the building, and finds the first levels.</summary>
    public void PowerUp()
    {
        foreach (var wire in _nets.Values.Concat(_loosePins.Values).Where(wire => wire.Group is null))
        {
            FormGroup(wire);
        }

        Settle();
        IsPoweringUp = false;
        foreach (
            var reaction in _nets
                .Values.Concat(_loosePins.Values)
                .SelectMany(wire => wire.Reactions)
                .Where(each => each.HasState)
        )
        {
            Schedule(reaction);
        }
    }

    /// <summary>
    /// Follows one update's changes through the board until nothing more moves, and then looks for contention.
    /// </summary>
    public void Settle()
    {
        SettleLogic();
        while (_dueStateful.Count > 0)
        {
            // They all see the same levels, as the flip-flops of a shift register do.
            _dueStateful.ForEach(Run);
            _dueStateful.Clear();
            SettleLogic();
        }

        foreach (var group in _touched)
        {
            group.Passes = 0;
            foreach (var wire in group.Wires)
            {
                wire.Before = wire.Level;
            }

            Harm ??= isFaulty ? null : _contention.Find(group);
        }

        _touched.Clear();
    }

    private static void Run(Reaction reaction)
    {
        reaction.IsDue = false;
        reaction.React();
    }

    private void FormGroup(SimulatedWire first)
    {
        var wires = first.JoinedBy(_ => true);
        var bridges = new List<InjectedShort>();
        while (Bridges.Except(bridges).FirstOrDefault(bridge => bridge.Wires.Any(wires.Contains)) is { } reached)
        {
            bridges.Add(reached);
            wires = [.. wires.Union(reached.Wires.SelectMany(wire => wire.JoinedBy(_ => true)))];
        }

        var group = new WireGroup(wires, bridges, _dueGroups);
        wires.ForEach(wire => wire.Group = group);
        group.MarkChanged();
    }

    private void SettleLogic()
    {
        while (_dueGroups.Count + _dueLogic.Count > 0)
        {
            while (_dueGroups.TryDequeue(out var group))
            {
                Resolve(group);
            }

            while (_dueLogic.TryDequeue(out var reaction))
            {
                Run(reaction);
            }
        }
    }

    private void Resolve(WireGroup group)
    {
        group.IsDue = false;
        if (group.Passes++ == 0)
        {
            _touched.Add(group);
        }

        _solver.Solve(group);
        foreach (var wire in group.Wires)
        {
            var signal =
                group.Passes > MostPasses && !wire.IsSupply ? Signal.Unknown : PullStrength.Outcome(wire.Down, wire.Up);
            wire.IsFloating = Math.Min(wire.Down.PossibleOhms, wire.Up.PossibleOhms) >= Ohms.Leak;
            if (signal != wire.Signal)
            {
                wire.Signal = signal;
                wire.Reactions.ForEach(Schedule);
            }
        }
    }

    private void Schedule(Reaction reaction)
    {
        if (reaction.IsDue)
        {
            return;
        }

        reaction.IsDue = true;
        if (reaction.HasState)
        {
            _dueStateful.Add(reaction);
        }
        else
        {
            _dueLogic.Enqueue(reaction);
        }
    }
}
