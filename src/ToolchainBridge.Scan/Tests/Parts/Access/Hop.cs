using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>One step of a path through a buffer, gate or switch.</summary>
/// <param name="Conditions">The levels that its other pins need.</param>
internal sealed record Hop(Pin From, Pin To, bool IsInverted, IReadOnlyList<Condition> Conditions)
{
    /// <summary>The other inputs of a gate or multiplexer whose levels are tried.</summary>
    private const int MostSideInputs = 4;

    /// <summary>
    /// A level shifter that senses its direction drives weakly, and misreads a net with a stronger pull (TI SCES639).
    /// </summary>
    private const double WeakestShifterLoadOhms = 50_000;

    /// <summary>
    /// The ways in which an output of logic can be made to follow one of its inputs, the least demanding first.
    /// </summary>
    /// <param name="fixedLevel">
    /// The level of an input that the test cannot change; null where it can, or the level is unknown.
    /// </param>
    public static IEnumerable<Hop> Through(Output output, Pin input, Func<Pin, bool?> fixedLevel)
    {
        var others = output.Inputs.Where(pin => pin.Net != input.Net).ToList();
        var assumed = others
            .Where(pin => fixedLevel(pin) is not null)
            .Select(pin => new Condition(pin, fixedLevel(pin)))
            .ToList();
        var free = others.FindAll(pin => fixedLevel(pin) is null);
        foreach (var choice in Choices(free.Count > MostSideInputs ? [] : free).OrderBy(choice => choice.Count))
        {
            List<Condition> conditions = [.. assumed, .. choice];
            if ((Gives(false), Gives(true)) is ({ } low, { } high) && low != high)
            {
                yield return new Hop(input, output.Pin, IsInverted: low, [.. conditions, .. output.Enables]);
            }

            bool? Gives(bool level) =>
                output.Function(pin => pin.Net == input.Net ? level : conditions.Find(known => known.Pin == pin).Level);
        }
    }

    /// <summary>
    /// The hop from the near end of a passage to the far one; null where a logic level is not sure to get across.
    /// </summary>
    public static Hop? Across(Passage passage, BoardWiring wiring)
    {
        var part = wiring.Parts[passage.Near.Part];
        var near = wiring.NodeOf(passage.Near.Net);
        var far = wiring.NodeOf(passage.Far.Net);
        if (near is not { TiedTo: null } || far is not { TiedTo: null })
        {
            return null;
        }

        var passes = part switch
        {
            { Kind: PartKind.AnalogSwitch } => !far.Pulls.Exists(pull => !(pull.Ohms > Node.SeriesOhms)),
            { Facts.OpenDrain: true } => far.IsPulledUp,
            _ => near.Pulls.Concat(far.Pulls).All(pull => pull.Ohms >= WeakestShifterLoadOhms),
        };
        return passes ? new Hop(passage.Near, passage.Far, IsInverted: false, passage.Enables) : null;
    }

    /// <summary>Every combination in which each pin is low, high or left as it is.</summary>
    private static IEnumerable<List<Condition>> Choices(List<Pin> pins)
    {
        if (pins.Count == 0)
        {
            yield return [];
            yield break;
        }

        foreach (var rest in Choices(pins[1..]))
        {
            yield return rest;
            yield return [new(pins[0], false), .. rest];
            yield return [new(pins[0], true), .. rest];
        }
    }
}
