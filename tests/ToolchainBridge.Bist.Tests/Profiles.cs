using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Tests;

/// <summary>Switching profiles counted from made-up buses.</summary>
internal static class Profiles
{
    /// <summary>Shared by the tests that only need a generator, so that each profile is searched once.</summary>
    public static ComponentLibrary Library { get; } = new();

    /// <summary>
    /// A signed signal that wanders about zero: its low bits are noise, and its high bits switch together.
    /// </summary>
    public static ActivityProfile Signed(int lines, int noisyBits, string name = "D")
    {
        const int Cycles = 20_000;
        var random = new SeededRandom(7);
        var (value, changes) = (0L, new long[Cycles]);
        for (var cycle = 0; cycle < Cycles; cycle++)
        {
            var next = (value * 3 / 4) + random.Next((1 << noisyBits) + 1) - (1 << (noisyBits - 1));
            (changes[cycle], value) = (value ^ next, next);
        }

        return Of(lines, name, (a, b) =>
            changes.Count(change => ((change >> a) & (change >> b) & 1) == 1) / (double)Cycles
        );
    }

    public static ActivityProfile Of(int lines, string name, Func<int, int, double?> together) =>
        new(
            [.. Enumerable.Range(0, lines).Select(line => $"{name}{line}")],
            [.. Enumerable.Range(0, lines).Select(line => together(line, line).Value)],
            [
                .. Enumerable
                    .Range(0, lines)
                    .Select(a => Enumerable.Range(0, lines).Select(b => together(a, b)).ToArray()),
            ]
        );
}
