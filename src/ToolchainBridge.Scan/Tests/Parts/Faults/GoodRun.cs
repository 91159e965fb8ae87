using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Faults;

/// <summary>
/// A script played on one good part: what its pins see at each step, and what must be read from them.
/// </summary>
internal sealed class GoodRun
{
    public GoodRun(Script script, PinSet pins, Func<IResponse> responses)
    {
        Pins = pins;
        Responses = responses;
        Pulls = new PinLevels(Resting(level => level == true), Resting(level => level is not null));
        var response = responses();
        var before = default(PinLevels);
        foreach (var (index, step) in script.Steps.Index().Where(entry => !entry.Item.IsIdle))
        {
            var now = pins.Seeing(step.Levels);
            var answer = response.Step(before, now);
            var observed = 0UL;
            var chainDriven = 0UL;
            foreach (var (bit, (_, line)) in pins.Pins.Index())
            {
                observed |= step.Observed.Contains(line) ? 1UL << bit : 0;
                chainDriven |= step.Levels[line.Index] is { } level && !(level && line.IsOpenDrain) ? 1UL << bit : 0;
            }

            var wanted = Pulls.With(answer.Driven, answer.Levels);
            observed &= wanted.Known & ~chainDriven;
            Steps.Add(new Moment(index, now, chainDriven, new PinLevels(wanted.High & observed, observed)));
            before = now;
        }
    }

    public PinSet Pins { get; }

    public Func<IResponse> Responses { get; }

    public List<Moment> Steps { get; } = [];

    /// <summary>The levels that the pulls give the pins while nothing drives.</summary>
    public PinLevels Pulls { get; }

    private ulong Resting(Func<bool?, bool> isMeant) =>
        Pins
            .Pins.Index()
            .Aggregate(0UL, (mask, pin) => isMeant(pin.Item.Line.RestLevel) ? mask | (1UL << pin.Index) : mask);

    /// <param name="Step">The index of the script's step.</param>
    /// <param name="ChainDriven">The pins whose lines the chain drives.</param>
    /// <param name="Expected">What is compared, on the pins that it knows.</param>
    internal readonly record struct Moment(int Step, PinLevels Seen, ulong ChainDriven, PinLevels Expected);
}
