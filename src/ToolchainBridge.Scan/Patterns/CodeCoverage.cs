namespace ToolchainBridge.Scan.Patterns;

/// <summary>What a code guarantees. Each level includes those before it.</summary>
public enum CodeCoverage
{
    /// <summary>The words are distinct, so that every short is found.</summary>
    Shorts,

    /// <summary>No word is constant, so that opens and stuck-at faults are found too.</summary>
    Opens,

    /// <summary>No word's ones lie within another's, so that no short can mimic a good net.</summary>
    Diagnosis,
}
