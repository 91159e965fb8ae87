namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>Inputs of one part among which a fault lies.</summary>
/// <param name="Error">
/// What the fault does to the signature, when these inputs are one fault group and that could be worked out.
/// </param>
internal sealed record SuspectInputs(BistPart Part, IReadOnlyList<SignatureInput> Inputs, ulong? Error);
