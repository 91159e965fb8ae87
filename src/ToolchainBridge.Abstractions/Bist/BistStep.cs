namespace ToolchainBridge.Bist;

/// <summary>One run of the test, and the signatures that a good board gives.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Mode">The patterns that it sends.</param>
/// <param name="Cut">The reconfiguration of the signature registers, from 0.</param>
public sealed record BistStep(int Number, BistMode Mode, int Cut)
{
    /// <summary>The only part whose generator runs (a local generator); null when a group does, or all do.</summary>
    public string? LocalGenerator { get; init; }

    /// <summary>
    /// The only parts whose generators run, on a board with too many for a step each; otherwise null.
    /// </summary>
    public IReadOnlyList<string>? GeneratorGroup { get; init; }

    /// <summary>Whether the signature registers are joined into one along the control chain.</summary>
    public bool GlobalMisr { get; init; }

    /// <summary>Whether it is needed only to name a fault, once another step has failed.</summary>
    public bool DiagnosisOnly { get; init; }

    /// <summary>Its clock cycles, with those that shift its commands in and its signatures out.</summary>
    public int Cycles { get; init; }

    /// <summary>What each part is told and what it answers, in the order of the plan's parts.</summary>
    public IReadOnlyList<PartStep> Parts { get; init; } = [];
}
