namespace ToolchainBridge.Bsdl;

/// <summary>
/// One test access port (TAP), as its BSDL file describes it. Names are upper case, and each bit of a vector port is a
/// port of its own, named like <c>D(3)</c>. Bit patterns hold <c>0</c>, <c>1</c> and <c>X</c> as BSDL writes them: the
/// last is nearest TDO.
/// </summary>
public sealed record BsdlDevice
{
    private static readonly string[] StandardInstructions =
    [
        "EXTEST",
        "PRELOAD",
        "SAMPLE",
        "IDCODE",
        "BYPASS",
        "CLAMP",
        "HIGHZ",
    ];

    /// <summary>The file that it came from, relative to the design's folder or to its library folder.</summary>
    public required string File { get; init; }

    /// <summary>Whether the file came from a library folder, not from the design's own.</summary>
    public bool IsFromLibrary { get; init; }

    /// <summary>
    /// Whether it stands for a TAP with no file, of which only the instruction length is known. <see cref="File"/> is
    /// then empty, and the TAP may or may not have an identification register.
    /// </summary>
    public bool IsAssumed { get; init; }

    /// <summary>The entity's name.</summary>
    public required string Entity { get; init; }

    /// <summary>The mode of each port.</summary>
    public required IReadOnlyDictionary<string, PortMode> Ports { get; init; }

    /// <summary>The packages that it comes in, the default one first.</summary>
    public required IReadOnlyList<PinMap> PinMaps { get; init; }

    /// <summary>The ports of the TAP.</summary>
    public required TapPorts Tap { get; init; }

    /// <summary>The highest clock rate that the TAP takes; null when not stated.</summary>
    public double? MaxTckHertz { get; init; }

    /// <summary>The length of the instruction register.</summary>
    public required int InstructionLength { get; init; }

    /// <summary>What the instruction register captures.</summary>
    public required string InstructionCapture { get; init; }

    /// <summary>The opcodes of each instruction, in the file's order.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyList<string>> Opcodes { get; init; }

    /// <summary>The 32 bits of the identification register; null when it has none.</summary>
    public string? IdCode { get; init; }

    /// <summary>The length of the boundary register.</summary>
    public required int BoundaryLength { get; init; }

    /// <summary>The cells by rising number. A merged cell appears once for each of its functions.</summary>
    public required IReadOnlyList<BoundaryCell> Cells { get; init; }

    /// <summary>
    /// The ways to enable boundary scan: each gives the level (true is high) of the ports that matter in it.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<string, bool>> CompliancePatterns { get; init; } = [];

    /// <summary>The differential pairs of PORT_GROUPING.</summary>
    public IReadOnlyList<DifferentialPair> DifferentialPairs { get; init; } = [];

    /// <summary>The maker's DESIGN_WARNING; null when there is none.</summary>
    public string? DesignWarning { get; init; }

    /// <summary>
    /// The instruction that some bits select; null when the file lists none. Of the names that share an opcode, the
    /// first of EXTEST, PRELOAD, SAMPLE, IDCODE, BYPASS, CLAMP and HIGHZ is given, and a maker's own only after those.
    /// All ones are BYPASS even if unlisted.
    /// </summary>
    /// <param name="shifted">
    /// The instruction register as <c>0</c> and <c>1</c> in the order of shifting: the first is nearest TDO.
    /// </param>
    public string? InstructionOf(string shifted)
    {
        bool Matches(string opcode) =>
            opcode.Length == shifted.Length
            && opcode.Reverse().Zip(shifted).All(bit => bit.First == 'X' || bit.First == bit.Second);
        bool IsSelected(string name) => Opcodes.GetValueOrDefault(name, []).Any(Matches);

        return StandardInstructions.FirstOrDefault(IsSelected)
            ?? (
                Matches(new string('1', InstructionLength))
                    ? "BYPASS"
                    : Opcodes.Keys.Where(IsSelected).Min(StringComparer.Ordinal)
            );
    }
}
