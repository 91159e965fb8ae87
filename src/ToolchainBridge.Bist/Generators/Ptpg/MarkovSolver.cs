using System.Runtime.CompilerServices;

namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>
/// Characterises a P-TPG without simulating it, as a Markov chain over its register's states (Pendurkar, section 6.3).
/// </summary>
internal static class MarkovSolver
{
    private const int MostIterations = 2000;
    private const double Tolerance = 1e-6;

    /// <summary>
    /// The chance that lines a and b switch together, at [a * 8 + b], when the input is 1 in so many sixteenths of the
    /// cycles.
    /// </summary>
    public static double[] Solve(GatedLfsr register, Weighting weighting, int sixteenths, ComponentLibrary library) =>
        library.Get((register, weighting, sixteenths), () =>
        {
            var input = sixteenths / 16.0;
            var shares = library.Get((register, sixteenths), () => SteadyState(register, input));
            var lines = library.Get(weighting, weighting.Table);
            var toggles = new double[GatedLfsr.States];
            for (var state = 0; state < shares.Length; state++)
            {
                toggles[lines[state] ^ lines[register.Step(state, input: true)]] += shares[state] * input;
                toggles[lines[state] ^ lines[register.Step(state, input: false)]] += shares[state] * (1 - input);
            }

            return Together(toggles);
        });

    /// <summary>Joint switching, from the share of cycles in which exactly each set of lines switches.</summary>
    public static double[] Together(double[] toggles)
    {
        // Sums over supersets, after which each set's entry is the chance that at least its lines switch.
        for (var bit = 1; bit < toggles.Length; bit <<= 1)
        {
            for (var set = 0; set < toggles.Length; set++)
            {
                toggles[set] += (set & bit) == 0 ? toggles[set | bit] : 0;
            }
        }

        const int Lines = GatedLfsr.Stages;
        return
        [
            .. Enumerable
                .Range(0, Lines * Lines)
                .Select(pair => toggles[(1 << (pair / Lines)) | (1 << (pair % Lines))]),
        ];
    }

    // The dissertation eliminates by Gauss-Jordan. With two successors a state, iterating from the seed is far cheaper,
    // and is right for a reducible chain too. Staying put a quarter of the time keeps the answer and lets a periodic
    // chain converge.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] SteadyState(GatedLfsr register, double input)
    {
        var successors = Enumerable
            .Range(0, GatedLfsr.States)
            .Select(state => (OnOne: register.Step(state, true), OnZero: register.Step(state, false)))
            .ToArray();
        var shares = new double[GatedLfsr.States];
        var next = new double[GatedLfsr.States];
        shares[GatedLfsr.Seed] = 1;
        var change = 1.0;
        for (var iteration = 0; iteration < MostIterations && change > Tolerance; iteration++)
        {
            Array.Clear(next);
            for (var state = 0; state < shares.Length; state++)
            {
                next[state] += 0.25 * shares[state];
                next[successors[state].OnOne] += 0.75 * input * shares[state];
                next[successors[state].OnZero] += 0.75 * (1 - input) * shares[state];
            }

            change = 0;
            for (var state = 0; state < shares.Length; state++)
            {
                change += Math.Abs(next[state] - shares[state]);
            }

            (shares, next) = (next, shares);
        }

        return shares;
    }
}
