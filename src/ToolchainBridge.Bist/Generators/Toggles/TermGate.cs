namespace ToolchainBridge.Bist.Generators.Toggles;

internal enum TermGate : byte
{
    And,
    Or,
    Xor,
}
