namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>What a log says of a board, from the best to the least that can be relied on.</summary>
public enum DiagnosisVerdict
{
    /// <summary>The test ran to its end with no mismatch.</summary>
    Passed,

    /// <summary>The board has faults.</summary>
    Failed,

    /// <summary>The log does not show the whole test. The board may have more faults than it shows.</summary>
    Incomplete,

    /// <summary>The log is of another test, or of another revision of this one.</summary>
    OtherRevision,
}
