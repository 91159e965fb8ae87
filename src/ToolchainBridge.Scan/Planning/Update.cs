namespace ToolchainBridge.Scan.Planning;

/// <summary>The state of the outputs after one update: the level of each enabled driver.</summary>
internal sealed record Update(string Purpose, IReadOnlyDictionary<Driver, bool> Levels);
