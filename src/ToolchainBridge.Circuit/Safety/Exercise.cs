using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety;

/// <summary>
/// What a test through some parts asks for. Every other part is kept silent, as in the test for shorts.
/// </summary>
/// <param name="Parts">
/// The parts that it works, and the buffers on the way to them. Their controls are the test's own business.
/// </param>
/// <param name="Driven">The only nodes that it drives besides the holds: at one level, or with null at both.</param>
public sealed record Exercise(IReadOnlySet<string> Parts, IReadOnlyDictionary<Node, bool?> Driven)
{
    /// <summary>The nodes that its levels pass along, to the parts and back. Nothing else may drive them.</summary>
    public IReadOnlyList<Node> Used { get; init; } = [];
}
