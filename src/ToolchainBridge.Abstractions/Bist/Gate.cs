namespace ToolchainBridge.Bist;

/// <summary>An AND or XOR gate. With inverted wires these give every function of two inputs.</summary>
/// <param name="IsXor">Whether it is XOR.</param>
/// <param name="A">One input.</param>
/// <param name="B">The other.</param>
public readonly record struct Gate(bool IsXor, Wire A, Wire B);
