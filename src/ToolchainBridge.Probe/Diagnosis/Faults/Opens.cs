using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Diagnosis.Faults;

/// <summary>Names the pads that an open cuts off.</summary>
internal static class Opens
{
    /// <summary>
    /// The steps that passed join a net's pads into groups. One break can fail many steps, so the groups are coloured
    /// with as few colours as keep the ends of each failed step apart, and each colour is taken for one piece of
    /// copper. The program's steps form a tree, for which two colours always do, and then the pieces are exact if there
    /// is only one break.
    /// </summary>
    /// <param name="steps">The continuity steps of one net, of which at least one failed.</param>
    public static IEnumerable<Fault> Of(string net, IReadOnlyList<(TestPad One, TestPad Other, bool Passed)> steps)
    {
        var pads = steps.SelectMany(step => new[] { step.One, step.Other }).Distinct().ToList();
        var indexOf = pads.Index().ToDictionary(pad => pad.Item, pad => pad.Index);
        var joined = new DisjointSets(pads.Count);
        foreach (var step in steps.Where(step => step.Passed))
        {
            joined.Join(indexOf[step.One], indexOf[step.Other]);
        }

        int GroupOf(TestPad pad) => joined.Find(indexOf[pad]);
        var failed = steps.Where(step => !step.Passed).ToList();
        var apart = failed
            .Select(step => (One: GroupOf(step.One), Other: GroupOf(step.Other)))
            .Where(ends => ends.One != ends.Other);
        var colourOf = Colour([.. apart], pads.CountBy(GroupOf).ToDictionary());
        if (colourOf.Count == 0)
        {
            var ends = failed.SelectMany(step => new[] { step.One, step.Other }).Distinct().ToList();
            var message = $"{net} fails between {Names(ends)}, although other steps join them. Check the contact.";
            return [At(FaultKind.Open, net, ends, message)];
        }

        var pieces = pads.Where(pad => colourOf.ContainsKey(GroupOf(pad)))
            .GroupBy(pad => colourOf[GroupOf(pad)], (_, piece) => piece.ToList())
            .OrderByDescending(piece => piece.Count)
            .ToList();
        var mayHaveMoreBreaks = colourOf.Count > pieces.Count;
        string[] alternatives = mayHaveMoreBreaks
            ? [$"{net} has another break, between pins that were not tested against each other."]
            : [];
        return pieces
            .Skip(1)
            .Select(piece => CutOff(net, piece, pieces[0], "is open") with { Alternatives = alternatives });
    }

    /// <summary>
    /// Of two pieces with equally many pads, either could be the one cut off, so the pins of both are given.
    /// </summary>
    public static Fault CutOff(string net, List<TestPad> piece, List<TestPad> rest, string isOpen)
    {
        var verb = piece.DistinctBy(pad => pad.Name).Count() == 1 ? "is" : "are";
        var message = $"{net} {isOpen}: {Names(piece)} {verb} cut off from {Names(rest)}.";
        return At(FaultKind.Open, net, piece.Count == rest.Count ? [.. piece, .. rest] : piece, message);
    }

    public static Fault At(FaultKind kind, string net, IReadOnlyList<TestPad> pads, string message) =>
        new(kind, [net], [.. pads.Select(pad => pad.Name).Distinct().Order(StringComparer.Ordinal)], message)
        {
            Places = [.. pads.Select(pad => pad.Place)],
        };

    private static string Names(IEnumerable<TestPad> pads) =>
        Prose.List(pads.Select(pad => pad.Name).Order(StringComparer.Ordinal));

    /// <summary>Breadth first from the largest group, each takes the lowest colour that its neighbours leave.</summary>
    private static Dictionary<int, int> Colour(List<(int One, int Other)> apart, Dictionary<int, int> sizeOf)
    {
        var neighbours = apart
            .Concat(apart.Select(ends => (One: ends.Other, Other: ends.One)))
            .ToLookup(ends => ends.One, ends => ends.Other);
        Dictionary<int, int> colourOf = [];
        foreach (var start in neighbours.Select(group => group.Key).OrderByDescending(group => sizeOf[group]))
        {
            var waiting = new Queue<int>([start]);
            while (waiting.TryDequeue(out var group))
            {
                if (!colourOf.ContainsKey(group))
                {
                    var taken = neighbours[group]
                        .Where(colourOf.ContainsKey)
                        .Select(next => colourOf[next])
                        .ToHashSet();
                    colourOf[group] = Enumerable.Range(0, taken.Count + 1).First(colour => !taken.Contains(colour));
                    foreach (var next in neighbours[group])
                    {
                        waiting.Enqueue(next);
                    }
                }
            }
        }

        return colourOf;
    }
}
