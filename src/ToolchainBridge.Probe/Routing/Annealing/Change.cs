namespace ToolchainBridge.Probe.Routing.Annealing;

internal readonly record struct Change(int Site, Link Link);
