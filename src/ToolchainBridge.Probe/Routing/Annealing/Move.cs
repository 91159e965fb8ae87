namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// A proposal that passed the annealing test. Its changes are a range of those of its <see cref="MoveList"/>.
/// </summary>
internal readonly record struct Move(int Start, int End, long Delta, Cuts Cuts);
