namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// Interconnect test codes in which no more than a given number of nets switch from one pattern to the next.
/// </summary>
public static class CodeGenerator
{
    /// <summary>The most nets that a code is made for.</summary>
    public const int MostNets = 1_000_000;

    /// <summary>
    /// Gives each net a code word. A method with a coverage of its own keeps it: see <see cref="CoverageOf"/>.
    /// </summary>
    public static TestCode Generate(
        int nets,
        int limit,
        CodeCoverage coverage,
        CodeMethod method,
        CancellationToken cancellation = default
    )
    {
        if (IsEmpty(nets, limit))
        {
            return TestCode.Empty;
        }

        return method switch
        {
            CodeMethod.Minimal when coverage == CodeCoverage.Diagnosis => FreeOfAliasing(nets, limit, cancellation),
            CodeMethod.Minimal => BalancedCode.Generate(nets, limit, FewestTransitions(coverage)),
            CodeMethod.BalancedComplement => BalancedComplement(nets, limit),
            CodeMethod.Conventional => Conventional(nets, coverage).WithFillers(limit),
            CodeMethod.Counting => MarinissenProcedure.Generate(ClassicCode.Counting(nets), nets, limit, cancellation),
            CodeMethod.ModifiedCounting => MarinissenProcedure.Generate(
                ClassicCode.ModifiedCounting(nets),
                nets,
                limit,
                cancellation
            ),
            CodeMethod.Lama => MarinissenProcedure.Generate(ClassicCode.Lama(nets), nets, limit, cancellation),
            CodeMethod.TrueComplement => MarinissenProcedure.Generate(
                ClassicCode.TrueComplement(nets),
                nets,
                limit,
                cancellation
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
    }

    /// <summary>What a method guarantees when asked for a coverage, which may be more or less than that.</summary>
    public static CodeCoverage CoverageOf(CodeMethod method, CodeCoverage wanted) =>
        method switch
        {
            CodeMethod.Counting => CodeCoverage.Shorts,
            CodeMethod.ModifiedCounting or CodeMethod.Lama => CodeCoverage.Opens,
            CodeMethod.BalancedComplement or CodeMethod.TrueComplement => CodeCoverage.Diagnosis,
            _ => wanted,
        };

    /// <summary>
    /// The fewest patterns that any code has for shorts or opens, or that any code of equal-weight words has for
    /// diagnosis.
    /// </summary>
    public static int LowerBound(int nets, int limit, CodeCoverage coverage) =>
        IsEmpty(nets, limit) ? 0
        : coverage == CodeCoverage.Diagnosis ? EqualWeightCode.LowerBound(nets, limit)
        : BalancedCode.Length(nets, limit, FewestTransitions(coverage));

    /// <summary>The length of the code that <see cref="CodeMethod.Conventional"/> gives.</summary>
    public static int ConventionalLength(int nets, int limit, CodeCoverage coverage) =>
        IsEmpty(nets, limit) ? 0 : Conventional(nets, coverage).LengthWithFillers(limit);

    /// <summary>The search is a heuristic, so the paper's code is tried too wherever that could be shorter.</summary>
    private static TestCode FreeOfAliasing(int nets, int limit, CancellationToken cancellation)
    {
        var searched = EqualWeightCode.Generate(nets, limit, cancellation);
        if (searched.Patterns <= 2 * BalancedCode.Length(nets, limit, fewest: 0))
        {
            return searched;
        }

        var published = BalancedComplement(nets, limit);
        return published.Patterns < searched.Patterns ? published : searched;
    }

    private static TestCode BalancedComplement(int nets, int limit) =>
        BalancedCode.Generate(nets, limit, fewest: 0).WithComplement().WithFillers(limit);

    private static TestCode Conventional(int nets, CodeCoverage coverage)
    {
        var code = coverage switch
        {
            CodeCoverage.Shorts => ClassicCode.Counting(nets),
            CodeCoverage.Opens => ClassicCode.ModifiedCounting(nets),
            _ => ClassicCode.TrueComplement(nets),
        };
        return code.First(nets);
    }

    private static int FewestTransitions(CodeCoverage coverage) => coverage == CodeCoverage.Shorts ? 0 : 1;

    private static bool IsEmpty(int nets, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nets);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nets, MostNets);
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, Math.Min(nets, 1));
        return nets == 0;
    }
}
