using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Tests;

/// <summary>Damages a file in seeded ways. A reader must give a result or one finding for each.</summary>
internal static class Mutations
{
    private static readonly string[] Splinters =
    [
        .. "()\"\\\n\t -;,&<>0é٣\0X#".Select(c => $"{c}"),
        "--",
        "99999999999999999999",
        "1e999",
        "NaN",
    ];

    public static void Read(byte[] original, int count, Action<byte[]> read)
    {
        var refused = 0;
        for (var seed = 0; seed < count; seed++)
        {
            var random = new SeededRandom((ulong)seed);
            var bytes = Enumerable
                .Range(0, 1 + random.Next(3))
                .Aggregate(original, (mutated, _) => Mutate(mutated, random));
            var failure = Record.Exception(() => read(bytes));
            Assert.True(failure is null or InputException { Findings.Count: 1 }, $"Seed {seed}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        // Both outcomes must occur, or the mutations would test nothing.
        Assert.InRange(refused, 1, count - 1);
    }

    private static byte[] Mutate(byte[] bytes, SeededRandom random)
    {
        var start = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, start + 1 + random.Next(random.Next(2) == 0 ? 3 : 80));
        var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
        return random.Next(4) switch
        {
            0 => [.. bytes[..start], .. bytes[end..]],
            1 => [.. bytes[..end], .. bytes[start..]],
            2 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
            _ => [.. bytes[..start], .. splinter, .. bytes[(start + random.Next(2))..]],
        };
    }
}
