using System.Numerics;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Finds one part's faulty groups from the same patterns under several cuts. Pendurkar intersects the failing halves (section 7.3), which
/// names one group. The register is also linear: a faulty group adds the same error to whichever half it feeds. So each bit of the errors,
/// read across the cuts, is a sum of the faulty groups' codes, and that names both nets of a short as well.
/// </summary>
internal static class GroupLocator
{
    public static List<SuspectInputs> Locate(IReadOnlyList<SignatureReading> series)
    {
        var readings = series.DistinctBy(reading => reading.Step.Cut < reading.Part.Misr!.Cuts ? reading.Step.Cut : 0).ToList();
        var failing = series.Where(reading => reading.Fails).ToList();
        if (failing is not [{ Part: { Misr: { } register } part }, ..])
        {
            return [];
        }

        var misr = new Misr(register);
        var groups = register.Inputs.GroupBy(input => input.Code).ToList();
        var inEvery = groups.FindAll(group => failing.All(reading => Fails(group.Key, reading)));
        if (series.DistinctBy(reading => reading.First ^ reading.Second).Count() == 1)
        {
            // Bit 0 of a vector stands for both halves together, and bit k + 1 for the second half of reading k.
            var both = readings[0].First ^ readings[0].Second;
            var columns = Enumerable.Range(0, register.Width).Select(bit => Vector(both >> bit, reading => reading.Second >> bit)).ToList();
            var inSpan = inEvery.FindAll(group => Solve(columns, Code(group.Key)) is not null);
            var codes = inSpan.ConvertAll(group => Code(group.Key));
            if (AreIndependent(codes) && columns.ConvertAll(column => Solve(codes, column)) is var shares && !shares.Contains(null))
            {
                return
                [
                    .. inSpan.Select((group, index) => new SuspectInputs(part, [.. group], Bits(shares.Select(share => share!.Value >> index)))),
                ];
            }

            inEvery = inSpan.Count > 0 ? inSpan : inEvery;
        }

        // Faults that come and go, or too many at once, leave only a set to look in.
        var left = inEvery.Count > 0 ? inEvery : groups.FindAll(group => failing.Any(reading => Fails(group.Key, reading)));
        return [new SuspectInputs(part, [.. (left.Count > 0 ? left : groups).SelectMany(group => group)], null)];

        bool Fails(int code, SignatureReading reading) => reading.Half(misr.HalfOf(code, reading.Step.Cut)) != 0;
        ulong Code(int code) => Vector(1, reading => (ulong)misr.HalfOf(code, reading.Step.Cut));
        ulong Vector(ulong both, Func<SignatureReading, ulong> second) => Bits(readings.Select(second).Prepend(both));
    }

    /// <summary>Packs the lowest bit of each value, the first lowest.</summary>
    private static ulong Bits(IEnumerable<ulong> values) =>
        values.Select((value, bit) => (value & 1) << bit).Aggregate(0UL, (a, b) => a | b);

    private static bool AreIndependent(List<ulong> vectors) => vectors.Index().All(each => Solve(vectors[..each.Index], each.Item) is null);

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
                (vector, choice) = (vector ^ pivot.Vector, choice ^ pivot.Choice);
            }

            return (vector, choice);
        }
    }
}
