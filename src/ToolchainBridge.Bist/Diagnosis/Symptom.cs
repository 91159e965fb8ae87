using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>A fault as one part sees it.</summary>
/// <param name="Turns">The nodes that it is on or among. Of a dominant short, the winner comes first.</param>
/// <param name="Seen">The inputs that read wrongly.</param>
internal sealed record Symptom(FaultKind Kind, IReadOnlyList<int> Turns, SuspectInputs Seen);
