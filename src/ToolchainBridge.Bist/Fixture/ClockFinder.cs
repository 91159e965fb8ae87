using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Clocks;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>
/// Finds the test clock: the nets that the settings name, or else an oscillator that reaches every part.
/// </summary>
internal sealed class ClockFinder(BoardCircuit circuit, TargetSet targets, SafetyPlan safety)
{
    /// <summary>
    /// A signal must cross the board in one cycle. Above this frequency, few good boards are fast enough.
    /// </summary>
    public const double FastMhz = 100;

    private const double LeastMhz = 1;
    private const string Setting = "bist.clockNets";

    private readonly ClockPaths _paths = circuit.ClockPaths();

    /// <summary>Null when no clock reaches every part.</summary>
    /// <exception cref="InputException">
    /// The nets that the settings name are not there, or cannot be the clock.
    /// </exception>
    public TestClock? Find(IReadOnlyList<string> named)
    {
        if (named.Count > 0)
        {
            return Named(named);
        }

        var clocks = _paths
            .Oscillators()
            .Select(source => WithOscillator(Follow(source.Outputs), source.Part, source.Outputs));
        return clocks.Where(IsUsable).MinBy(Preference);
    }

    /// <summary>
    /// Lower is better: the fastest that is not too fast, then one of unknown frequency, then the slowest of the rest.
    /// </summary>
    private static (int Class, double Order) Preference(TestClock clock) =>
        clock.Mhz switch
        {
            null => (1, 0),
            <= FastMhz and var mhz => (0, -mhz),
            var mhz => (2, mhz.Value),
        };

    private static InputException BadClock(string cause, string remedy) =>
        new(BistErrors.InSetting("bist.bad-clock", Setting, cause, remedy));

    private static TestClock WithOscillator(TestClock clock, Part oscillator, List<Node> outputs)
    {
        var netNames = outputs
            .SelectMany(node => node.Nets)
            .Where(net => !SignalName.IsGenerated(net))
            .Select(SignalName.Leaf);
        return clock with
        {
            Oscillator = oscillator.Reference,
            Mhz = ClockRate.Of([oscillator.Value, oscillator.PartNumber, .. netNames]),
        };
    }

    private bool IsUsable(TestClock clock)
    {
        var reachesEveryPart = clock.Inputs.Count == targets.All.Count;
        return reachesEveryPart && clock.Mhz is null or >= LeastMhz && !IsStopped(clock);
    }

    private TestClock Follow(List<Node> sources)
    {
        var reached = _paths.From(sources);
        var inputs = new ClockInputs(circuit.Wiring, targets, reached.Keys).ByPart();
        return new TestClock(sources, inputs)
        {
            Buffers = [.. inputs.Values.SelectMany(input => reached[input.Positive.Node!]).Distinct()],
        };
    }

    private TestClock Named(IReadOnlyList<string> names)
    {
        var nets = names.Select(FindNet).ToList();
        var otherHalves = circuit
            .Parts.Board.Nets.Select(net => net.Name)
            .Where(other => nets.Exists(net => ClockInputs.ArePair(net, other)));
        var clock = Follow([.. nets.Concat(otherHalves).Select(circuit.Wiring.NodeOf).OfType<Node>().Distinct()]);
        if (clock.Sources.FirstOrDefault(CannotCarryAClock) is { } unusable)
        {
            throw BadClock(
                $"names {unusable}, but {safety[unusable].Barred!.Cause}.",
                "Name a net that can carry a clock."
            );
        }

        var unreached = targets.All.Select(target => target.Part).Except(clock.Inputs.Keys).ToList();
        if (unreached.Count > 0)
        {
            throw BadClock(
                $"names no net that reaches the logic of {Prose.List(unreached)}.",
                "Add the net that brings the clock to each part, or leave that part out of bist.parts."
            );
        }

        // An oscillator that feeds all the named nets gives the clock's frequency.
        foreach (var (oscillator, outputs) in _paths.Oscillators())
        {
            var reached = _paths.From(outputs);
            if (clock.Sources.All(reached.ContainsKey))
            {
                return WithOscillator(clock, oscillator, outputs);
            }
        }

        return clock;
    }

    private string FindNet(string name) =>
        circuit.Parts.Names.Nets.Find(name)
        ?? throw new InputException(BistErrors.UnknownNet("bist.bad-clock", Setting, name));

    private bool CannotCarryAClock(Node node) =>
        safety[node].Barred?.Reason is BarReason.Supply or BarReason.Tap or BarReason.Held;

    /// <summary>
    /// Whether the test keeps the oscillator or one of its buffers silent, by holding a control pin of it.
    /// </summary>
    private bool IsStopped(TestClock clock) =>
        circuit
            .Wiring.SignalsOf(clock.Parts.SelectMany(part => circuit.Wiring.Part(part).Pins))
            .Any(node => safety[node].Hold is not null && safety.RuleOf(node) is null);
}
