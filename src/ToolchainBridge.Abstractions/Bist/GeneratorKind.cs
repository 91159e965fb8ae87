namespace ToolchainBridge.Bist;

/// <summary>A way to build a generator.</summary>
public enum GeneratorKind
{
    /// <summary>
    /// Equal activity on every line, in groups that take turns so that the switching limit always holds.
    /// </summary>
    Flat,

    /// <summary>Each line is a toggle flip-flop, enabled by a few gates over the bits of a shared LFSR.</summary>
    Toggle,

    /// <summary>Pendurkar's precharacterized test pattern generator.</summary>
    Ptpg,
}
