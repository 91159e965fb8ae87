using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist;

/// <summary>A board for which BIST is to be planned.</summary>
/// <param name="Chains">Its usable scan chains.</param>
/// <param name="Judge">Applies the scan test's safety rules to a test that some parts run themselves.</param>
/// <param name="Basis">The activity, limits and cache to plan with. Its parts and nodes are not read.</param>
public sealed record BistBoard(
    BoardCircuit Circuit,
    IReadOnlyList<ChainTest> Chains,
    Func<OwnLogic, JudgedNodes> Judge,
    BistInput Basis
);
