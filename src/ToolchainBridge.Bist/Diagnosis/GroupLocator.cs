using System.Numerics;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Finds one part's faulty groups from the same patterns under several cuts. Pendurkar intersects the failing halves
/// (section 7.3), which names one group. The register is also linear: a faulty group adds the same error to whichever
/// half it feeds. So each bit of the errors, read across the cuts, is a sum of the faulty groups' codes, and that names
/// both nets of a short as well.
/// </summary>
internal static class GroupLocator
{
    /// <param name="series">One part's readings of the same patterns.</param>
    public static List<SuspectInputs> Locate(IReadOnlyList<SignatureReading> series)
    {
        var failing = series.Where(reading => reading.Fails).ToList();
        if (failing is not [{ Part: { Misr: { } register } part }, ..])
        {
            return [];
        }

        var misr = new Misr(register);
        var groups = register.Inputs.GroupBy(input => input.Code).ToList();
        var candidates = groups.FindAll(group => failing.All(reading => FeedsFailingHalf(group, reading)));

        // Moving inputs between the halves does not change the sum of the errors, unless the fault is intermittent.
        var isRepeatable = series.DistinctBy(reading => reading.First ^ reading.Second).Count() == 1;
        if (isRepeatable)
        {
            var oneForEachCut = series
                .DistinctBy(reading => reading.Step.Cut < register.Cuts ? reading.Step.Cut : 0)
                .ToList();
            var errorVectors = Enumerable
                .Range(0, register.Width)
                .Select(bit => ErrorVector(oneForEachCut, bit))
                .ToList();
            var possible = candidates.FindAll(group =>
                Solve(errorVectors, CodeVector(oneForEachCut, misr, group.Key)) is not null
            );
            var codeVectors = possible.ConvertAll(group => CodeVector(oneForEachCut, misr, group.Key));
            if (ErrorsOfGroups(codeVectors, errorVectors) is { } errors)
            {
                return [.. possible.Zip(errors, (group, error) => new SuspectInputs(part, [.. group], error))];
            }

            if (possible.Count > 0)
            {
                candidates = possible;
            }
        }

        // Intermittent faults, or too many at once, leave only a set of inputs to look in.
        if (candidates.Count == 0)
        {
            candidates = groups.FindAll(group => failing.Any(reading => FeedsFailingHalf(group, reading)));
        }

        return
        [
            new SuspectInputs(part, [.. (candidates.Count > 0 ? candidates : groups).SelectMany(group => group)], null),
        ];

        bool FeedsFailingHalf(IGrouping<int, SignatureInput> group, SignatureReading reading) =>
            reading.Half(misr.HalfOf(group.Key, reading.Step.Cut)) != 0;
    }

    /// <summary>
    /// Where one bit of the error shows. Bit 0 of the vector stands for both halves together, and bit k + 1 for the
    /// second half of reading k.
    /// </summary>
    private static ulong ErrorVector(List<SignatureReading> readings, int bit)
    {
        var bothHalves = readings[0].First ^ readings[0].Second;
        return Bits(readings.Select(reading => reading.Second >> bit).Prepend(bothHalves >> bit));
    }

    /// <summary>
    /// Where an error of the group with this code would show, in the form of <see cref="ErrorVector"/>.
    /// </summary>
    private static ulong CodeVector(List<SignatureReading> readings, Misr misr, int code) =>
        Bits(readings.Select(reading => (ulong)misr.HalfOf(code, reading.Step.Cut)).Prepend(1UL));

    /// <summary>
    /// The error that each group adds to a signature; null unless the errors can be shared among them in just one way.
    /// </summary>
    private static List<ulong>? ErrorsOfGroups(List<ulong> codeVectors, List<ulong> errorVectors)
    {
        if (!AreIndependent(codeVectors))
        {
            return null;
        }

        var groupsOfEachBit = errorVectors.ConvertAll(vector => Solve(codeVectors, vector));
        if (groupsOfEachBit.Contains(null))
        {
            return null;
        }

        return
        [
            .. Enumerable
                .Range(0, codeVectors.Count)
                .Select(group => Bits(groupsOfEachBit.Select(groups => groups!.Value >> group))),
        ];
    }

    /// <summary>Packs the lowest bit of each value, the first lowest.</summary>
    private static ulong Bits(IEnumerable<ulong> values) =>
        values.Select((value, bit) => (value & 1) << bit).Aggregate(0UL, (a, b) => a | b);

    private static bool AreIndependent(List<ulong> vectors) =>
        vectors.Index().All(each => Solve(vectors[..each.Index], each.Item) is null);

    /// <summary>Which of at most 64 vectors sum to a target over GF(2), a bit each; null when no choice does.</summary>
    private static ulong? Solve(List<ulong> vectors, ulong target)
    {
        var basis = new (ulong Vector, ulong Choice)[64];
        foreach (var (index, vector) in vectors.Index())
        {
            if (Reduce(vector, 1UL << index) is { Vector: not 0 } reduced)
            {
                basis[BitOperations.Log2(reduced.Vector)] = reduced;
            }
        }

        return Reduce(target, 0) is (0, var choice) ? choice : null;

        (ulong Vector, ulong Choice) Reduce(ulong vector, ulong choice)
        {
            while (vector != 0 && basis[BitOperations.Log2(vector)] is { Vector: not 0 } pivot)
            {
                vector = vector ^ pivot.Vector;
                choice = choice ^ pivot.Choice;
            }

            return (vector, choice);
        }
    }
}
