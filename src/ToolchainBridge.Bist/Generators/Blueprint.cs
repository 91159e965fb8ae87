namespace ToolchainBridge.Bist.Generators;

/// <summary>A generator's logic, and its description for the plan.</summary>
internal sealed record Blueprint(Circuit Circuit, IReadOnlyList<GeneratorSection> Sections);
