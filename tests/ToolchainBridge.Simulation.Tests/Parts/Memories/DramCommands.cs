namespace ToolchainBridge.Simulation.Tests.Parts.Memories;

/// <summary>The truth table that SDR and DDR3 memories share, as settings for a <see cref="Rig"/>.</summary>
internal static class DramCommands
{
    public const string Pins = "A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 BA0 BA1 nCS nRAS nCAS nWE CKE CLK";
    public const string Nop = "nCS=0 nRAS=1 nCAS=1 nWE=1";
    public const int A10 = 0x400;

    public static string Activate(int bank, int row) => Command("011", bank, row);

    public static string Read(int bank, int column) => Command("101", bank, column);

    public static string Write(int bank, int column) => Command("100", bank, column);

    public static string PrechargeAll => Command("010", 0, A10);

    public static string Refresh => Command("001", 0, 0);

    public static string Mode(int register, int value) => Command("000", register, value);

    public static string Calibrate => Command("110", 0, A10);

    private static string Command(string strobes, int bank, int address) =>
        $"nCS=0 nRAS={strobes[0]} nCAS={strobes[1]} nWE={strobes[2]} {Rig.Put("BA", 2, bank)} "
        + $"{Rig.Put("A", 11, address)}";
}
