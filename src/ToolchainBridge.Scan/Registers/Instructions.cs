using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Scan.Registers;

/// <summary>Builds the instruction scans of a chain.</summary>
internal static class Instructions
{
    /// <summary>Before 2001, SAMPLE did the preloading.</summary>
    public static string? Preload(BsdlDevice bsdl) => Opcode(bsdl, "PRELOAD") ?? Opcode(bsdl, "SAMPLE");

    public static string? Extest(BsdlDevice bsdl) => Opcode(bsdl, "EXTEST");

    public static string? IdCode(BsdlDevice bsdl) => bsdl.IdCode is null ? null : Opcode(bsdl, "IDCODE");

    /// <summary>
    /// A scan that gives each TAP its opcode, or BYPASS (all ones) where it is bypassed, and checks what each captures.
    /// </summary>
    public static ScanStep Load(IReadOnlyList<ScanDevice> devices, string purpose, Func<BsdlDevice, string?> opcode) =>
        new(
            ScanRegister.Instruction,
            purpose,
            InShiftOrder(devices, device =>
                (ChainLayout.IsBypassed(device) ? null : opcode(device.Bsdl))
                ?? new string('1', device.Bsdl.InstructionLength)
            ),
            InShiftOrder(devices, device => device.Bsdl.InstructionCapture)
        );

    /// <summary>BSDL writes a pattern with its TDO end last, and the TAP nearest TDO is shifted first.</summary>
    public static string InShiftOrder(IReadOnlyList<ScanDevice> devices, Func<ScanDevice, string> pattern) =>
        string.Concat(string.Concat(devices.Select(pattern)).Reverse());

    private static string? Opcode(BsdlDevice bsdl, string name) =>
        bsdl.Opcodes.GetValueOrDefault(name) is [var first, ..] ? first.Replace('X', '0') : null;
}
