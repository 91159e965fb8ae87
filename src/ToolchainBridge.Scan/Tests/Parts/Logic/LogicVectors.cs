using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Logic;

/// <summary>The levels to put on the inputs of logic, one set after another.</summary>
internal static class LogicVectors
{
    private const int RandomCandidates = 96;

    private static readonly bool[] BothLevels = [false, true];

    public static List<Dictionary<PartLine, bool>> For(
        RecognisedPart part,
        List<Output> outputs,
        List<PartLine> inputs,
        Harness harness
    ) => part.Kind is PartKind.Latch or PartKind.FlipFlop ? ForStorage(inputs) : ForGates(outputs, inputs, harness);

    /// <summary>
    /// Stores each polarity and then inverts the inputs, which must change nothing. Last, it clears and presets.
    /// </summary>
    private static List<Dictionary<PartLine, bool>> ForStorage(List<PartLine> inputs)
    {
        List<Dictionary<PartLine, bool>> vectors = [];
        foreach (var level in BothLevels)
        {
            vectors.AddRange(Vector(level), Vector(level, Stem.Clk, Stem.Le), Vector(level), Vector(!level));
            var forcing = level ? Stem.Clr : Stem.Pre;
            vectors.AddRange(
                inputs.Exists(line => line.Role.Stem == forcing) ? [Vector(level, forcing), Vector(level)] : []
            );
        }

        return vectors;

        Dictionary<PartLine, bool> Vector(bool data, params Stem[] active) =>
            inputs.ToDictionary(
                line => line,
                line => (line.Role.Stem == Stem.D ? data : active.Contains(line.Role.Stem)) ^ line.Role.IsLow
            );
    }

    /// <summary>
    /// A greedy choice of few vectors, in which each pin's being stuck at either level shows at some output.
    /// </summary>
    private static List<Dictionary<PartLine, bool>> ForGates(
        List<Output> outputs,
        List<PartLine> inputs,
        Harness harness
    )
    {
        var candidates = Candidates(inputs)
            .Select(vector => (Vector: vector, Shows: Shown(outputs, vector, harness)))
            .ToList();
        var chosen = new List<Dictionary<PartLine, bool>>();
        while (candidates.MaxBy(candidate => candidate.Shows.Count) is { Shows.Count: > 0 } best)
        {
            chosen.Add(best.Vector);
            var shown = best.Shows.ToList();
            candidates.ForEach(candidate => candidate.Shows.ExceptWith(shown));
        }

        return chosen;
    }

    /// <summary>All alike, then one that differs from the rest, as wide gates need, and then random ones.</summary>
    private static IEnumerable<Dictionary<PartLine, bool>> Candidates(List<PartLine> inputs)
    {
        var random = new SeededRandom(1);
        var walking =
            from odd in inputs.Prepend(null)
            from level in BothLevels
            select inputs.ToDictionary(line => line, line => level ^ (line == odd));
        return walking.Concat(
            Enumerable
                .Range(0, RandomCandidates)
                .Select(_ => inputs.ToDictionary(line => line, _ => random.Next(2) == 1))
        );
    }

    /// <summary>The pins whose being at the other level would show, each with the level that it should have.</summary>
    private static HashSet<(Pin Pin, bool Level)> Shown(
        List<Output> outputs,
        Dictionary<PartLine, bool> vector,
        Harness harness
    )
    {
        var shown = new HashSet<(Pin, bool)>();
        foreach (var output in outputs)
        {
            if (output.Function(LevelAt) is { } good)
            {
                var deciding = output.Inputs.Where(input =>
                    LevelAt(input) is not null && output.Function(pin => LevelAt(pin) ^ (pin == input)) == !good
                );
                shown.UnionWith(deciding.Select(input => (input, LevelAt(input)!.Value)).Append((output.Pin, good)));
            }
        }

        return shown;

        bool? LevelAt(Pin pin) =>
            harness.LineOf(pin) is { } line ? (vector.TryGetValue(line, out var level) ? level : line.Constant) : null;
    }
}
