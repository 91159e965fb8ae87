namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>The four mode registers of a DDR3 memory (JESD79-3).</summary>
internal sealed class Ddr3Modes
{
    private readonly ulong?[] _registers = new ulong?[4];

    public bool AreAllSet => Array.TrueForAll(_registers, register => register is not null);

    public bool IsInterleaved => Field(0, 0x008) != 0;

    public bool IsLevelling => Field(1, 0x080) > 0;

    public bool ReadsPattern => Field(3, 0x004) > 0;

    /// <summary>What keeps it from moving bursts of eight at a slow clock; null when nothing does.</summary>
    /// <param name="isUnchopped">Whether A12 is high with the command.</param>
    public string? BurstProblem(bool? isUnchopped) =>
        (Field(0, 0x003), isUnchopped) switch
        {
            _ when Field(1, 0x001) != 1 => "with its DLL on, which cannot lock to so slow a clock",
            _ when Field(0, 0x074) != 0x020 => "with a CAS latency other than 6",
            _ when Field(2, 0x038) != 0x008 => "with a CAS write latency other than 6",
            _ when Field(1, 0x018) != 0 => "with an additive latency, which is not modelled",
            _ when Field(0, 0x080) != 0 || Field(1, 0x1080) != 0 =>
                "in test mode, in write levelling or with its outputs off",
            (0, _) or (1, true) => null,
            _ => "for a chopped burst, which is not modelled",
        };

    /// <returns>False if it is not certain which register was meant.</returns>
    public bool Set(ulong? register, LogicWord value)
    {
        if (register is not { } index || index >= (ulong)_registers.Length)
        {
            return false;
        }

        _registers[index] = value.Certain;
        return true;
    }

    public void Clear() => Array.Clear(_registers);

    private ulong? Field(int register, ulong mask) => _registers[register] & mask;
}
