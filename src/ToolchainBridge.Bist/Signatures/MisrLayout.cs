using System.Globalization;
using System.Numerics;

namespace ToolchainBridge.Bist.Signatures;

/// <summary>
/// Lays fault groups out on an R-MISR (Pendurkar, section 7.2). The groups lie on a circle, and opposite ones form a
/// pair that shares the same cells of the two halves. Cut 0 is the plain diameter; cut k swaps the pairs whose number
/// has bit k - 1 set. So every cut is the even split of theorem 1, and ceil(log2 groups) cuts tell all groups apart, as
/// in theorem 2.
/// </summary>
internal static class MisrLayout
{
    /// <returns>Null when there are no inputs.</returns>
    public static SignatureRegister? Of(IReadOnlyList<(string Pin, int Turn)[]> groups, int leastWidth)
    {
        if (groups.Count == 0)
        {
            return null;
        }

        var pairs = (groups.Count + 1) / 2;
        var cuts = 1 + BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)pairs));
        List<SignatureInput> inputs = [];
        var cells = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            var near = groups[pair];
            var far = groups.ElementAtOrDefault(pairs + pair) ?? [];
            Place(near, pair << 1);
            Place(far, (pair << 1) ^ ((1 << cuts) - 1));
            cells += Math.Max(near.Length, far.Length);
        }

        var polynomial = Polynomial.Primitive(Math.Clamp(cells, leastWidth, Polynomial.MaxDegree));
        return new SignatureRegister(
            polynomial.Degree,
            polynomial.ToString(),
            Math.ScaleB(1, -polynomial.Degree),
            cuts,
            inputs
        )
        {
            Taps = polynomial.Taps.ToString("x", CultureInfo.InvariantCulture),
        };

        // Past the widest register, inputs share cells.
        void Place((string Pin, int Turn)[] group, int code) =>
            inputs.AddRange(
                group.Select(
                    (input, index) =>
                        new SignatureInput(input.Pin, input.Turn, (cells + index) % Polynomial.MaxDegree, code)
                )
            );
    }
}
