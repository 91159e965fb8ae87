using ToolchainBridge.Scan.Patterns;

namespace ToolchainBridge.Benchmarks.Patterns;

/// <summary>
/// Code lengths beside the conventional method, the two papers and the lower bound, and the time for a very large
/// board.
/// </summary>
internal sealed class PatternsBenchmark : IBenchmark
{
    private const CodeCoverage Coverage = CodeCoverage.Diagnosis;

    private static readonly (int Nets, int Published)[] Paper = [(5000, 46), (6000, 46), (7000, 45), (8000, 44)];

    public string Name => "patterns";

    public Task RunAsync(string[] arguments, TextWriter output)
    {
        Times(output);
        Savings(output);
        Lengths(output);
        return Task.CompletedTask;
    }

    private static void Savings(TextWriter output)
    {
        output.WriteLine(
            "| Mean saving on the conventional method | Marinissen | Hollmann, "
                + "published | Hollmann | Ours | Bound | Ours at the bound |"
        );
        output.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var (nets, published) in Paper)
        {
            Row(
                $"{nets:N0} nets, limits of 5 to 50% in steps of 1",
                $"{published}%",
                from share in Enumerable.Range(5, 46)
                select (nets, nets * share / 100)
            );
        }

        Row(
            "All four, in steps of 5",
            "",
            from paper in Paper
            from share in Enumerable.Range(1, 10)
            select (paper.Nets, paper.Nets * share / 20)
        );
        Row(
            "10 to 300 nets in steps of 10, limits of 5 to 50% in steps of 5",
            "",
            from tens in Enumerable.Range(1, 30)
            from share in Enumerable.Range(1, 10)
            select (10 * tens, Math.Max(1, tens * share / 2))
        );
        output.WriteLine();

        void Row(string name, string published, IEnumerable<(int Nets, int Limit)> cases)
        {
            var rows = cases.Select(each => Measure(each.Nets, each.Limit)).ToList();
            output.WriteLine(
                $"| {name} | {Saving(row => row.Marinissen)} | {published} | {Saving(row => row.Hollmann)} | "
                    + $"{Saving(row => row.Ours)} | {Saving(row => row.Bound)} | "
                    + $"{rows.Count(row => row.Ours == row.Bound)} of {rows.Count} |"
            );

            string Saving(Func<Case, int> length) =>
                $"{100 * rows.Average(row => 1 - ((double)length(row) / row.Conventional)):0.0}%";
        }
    }

    private static void Lengths(TextWriter output)
    {
        output.WriteLine("| Nets | Limit | Conventional | Marinissen | Hollmann | Ours | Bound |");
        output.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var (nets, limit) in new[] { (20, 2), (40, 12), (150, 16), (150, 24), (300, 150), (6000, 600) })
        {
            var row = Measure(nets, limit);
            output.WriteLine(
                $"| {nets:N0} | {limit} | {row.Conventional} | {row.Marinissen} | {row.Hollmann} | {row.Ours} "
                    + $"| {row.Bound} |"
            );
        }
    }

    /// <summary>Run first, so that the first row includes compiling the search.</summary>
    private static void Times(TextWriter output)
    {
        const int Nets = 100_000;
        output.WriteLine("| Limit for 100,000 nets | Hollmann | CPU time | Ours | CPU time | Bound |");
        output.WriteLine("|---|---|---|---|---|---|");
        foreach (var limit in new[] { 50_000, 25_000, 10_000, 5000, 1000, 100 })
        {
            var bound = CodeGenerator.LowerBound(Nets, limit, Coverage);
            output.WriteLine(
                $"| {limit:N0} | {Timed(CodeMethod.BalancedComplement)} | {Timed(CodeMethod.Minimal)} | {bound:N0} |"
            );

            string Timed(CodeMethod method)
            {
                var cost = Cost.Of(
                    () => CodeGenerator.Generate(Nets, limit, Coverage, method).Patterns,
                    out var patterns
                );
                return $"{patterns:N0} | {cost.CpuSeconds:0.00} s";
            }
        }

        output.WriteLine();
    }

    private static Case Measure(int nets, int limit)
    {
        return new Case(
            Length(CodeMethod.Conventional),
            Length(CodeMethod.TrueComplement),
            Length(CodeMethod.BalancedComplement),
            Length(CodeMethod.Minimal),
            CodeGenerator.LowerBound(nets, limit, Coverage)
        );

        int Length(CodeMethod method) => CodeGenerator.Generate(nets, limit, Coverage, method).Patterns;
    }

    private sealed record Case(int Conventional, int Marinissen, int Hollmann, int Ours, int Bound);
}
