namespace ToolchainBridge.Scan.Patterns;

/// <summary>How a code is made. See docs/codes.md.</summary>
public enum CodeMethod
{
    /// <summary>
    /// The shortest known: Hollmann's BALANCED for shorts and opens, and words of equal weight for diagnosis.
    /// </summary>
    Minimal,

    /// <summary>BALANCED followed by its complement (Hollmann 2003, section 6).</summary>
    BalancedComplement,

    /// <summary>
    /// The classic code for the coverage, in counting order, with filler patterns wherever a step is too large.
    /// </summary>
    Conventional,

    /// <summary>Marinissen's procedure on the Counting Sequence, which finds shorts.</summary>
    Counting,

    /// <summary>Marinissen's procedure on the Modified Counting Sequence, which finds shorts and opens.</summary>
    ModifiedCounting,

    /// <summary>
    /// Marinissen's procedure on the LaMa code, which finds shorts and opens with words at least two bits apart.
    /// </summary>
    Lama,

    /// <summary>Marinissen's procedure on the True/Complement code, which is free of aliasing.</summary>
    TrueComplement,
}
