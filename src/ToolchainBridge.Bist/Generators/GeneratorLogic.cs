namespace ToolchainBridge.Bist.Generators;

/// <summary>A generator's logic, and its description for the plan.</summary>
internal sealed record GeneratorLogic(Circuit Circuit, IReadOnlyList<GeneratorSection> Sections)
{
    /// <summary>The gates that synthesis is expected to leave.</summary>
    public int Gates { get; init; } = Circuit.Gates.Count;
}
