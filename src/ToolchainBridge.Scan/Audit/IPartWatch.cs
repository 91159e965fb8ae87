using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Audit;

/// <summary>Follows the parts that a test exercises. Their outputs depend on all the updates so far.</summary>
internal interface IPartWatch
{
    /// <summary>
    /// Takes the nodes that one update drives, and gives the harm that they do as a phrase; null when they do none.
    /// </summary>
    string? Update(IReadOnlyDictionary<Node, bool?> driven);

    /// <summary>What a bit of a data scan would now capture; null when that is not certain.</summary>
    bool? Reads(int readBit);
}
