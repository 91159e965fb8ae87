using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>
/// One state of a test's lines. The switching limits may spread it over several updates in any order, so a strobe never
/// shares a step with what it latches.
/// </summary>
/// <param name="Levels">What the chain puts on each line, by its index; null where it lets go.</param>
internal sealed record ScriptStep(string Purpose, bool?[] Levels)
{
    /// <summary>The lines that are read once it has settled.</summary>
    public IReadOnlyList<PartLine> Observed { get; init; } = [];

    public double WaitSeconds { get; init; }

    /// <summary>Whether it is part of a long run of idle clocks, in which no fault can change anything.</summary>
    public bool IsIdle { get; init; }
}
