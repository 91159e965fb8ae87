using System.Text.Json;
using static ToolchainBridge.Circuit.Parts.Stem;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>What the kinds of part have in common.</summary>
public static class PartKinds
{
    private static readonly Stem[] Common = [Vcc, Gnd, Ref, Nc, In, Ctrl, Out, Od, Io, Tri, Sel];
    private static readonly Stem[] SdramStems = [Clk, Cke, Cs, Ras, Cas, We, Ba, A, D, Dm];

    /// <summary>The kind as model files spell it, such as <c>spi-flash</c>.</summary>
    public static string Name(this PartKind kind) =>
        kind == PartKind.I2c ? "i2c" : JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    public static bool IsDram(this PartKind kind) =>
        kind is PartKind.Sdram or PartKind.Ddr2 or PartKind.Ddr3 or PartKind.Ddr4;

    public static bool IsMemory(this PartKind kind) =>
        kind.IsDram() || kind is PartKind.Sram or PartKind.ParallelRom or PartKind.Hyperram or PartKind.SpiFlash;

    /// <summary>Whether the part passes levels on to other nets.</summary>
    public static bool IsLogic(this PartKind kind) => kind is >= PartKind.Gate and <= PartKind.LevelShifter;

    /// <summary>Whether toggling a pin of it may switch a supply or a load.</summary>
    public static bool SwitchesPower(this PartKind kind) =>
        kind is PartKind.Regulator or PartKind.LoadSwitch or PartKind.PowerDriver or PartKind.Relay;

    /// <summary>Whether it has no output stage.</summary>
    public static bool IsPassive(this PartKind kind) => kind >= PartKind.Diode;

    /// <summary>Whether a model of this kind says nothing of a part until its pins are known.</summary>
    internal static bool NeedsPinout(this PartKind kind) => kind <= PartKind.LevelShifter;

    internal static bool Takes(this PartKind kind, Stem stem) => IsCommon(stem) || OwnStems(kind).Contains(stem);

    internal static bool IsCommon(Stem stem) => Common.Contains(stem);

    private static Stem[] OwnStems(PartKind kind) =>
        kind switch
        {
            PartKind.Sram or PartKind.ParallelRom => [A, D, Ce, Oe, We, Be],
            PartKind.Sdram => SdramStems,
            PartKind.Ddr2 => [.. SdramStems, Dqs, Odt],
            PartKind.Ddr3 => [.. SdramStems, Dqs, Odt, Reset],
            PartKind.Ddr4 => [Clk, Cke, Cs, Ba, A, D, Dm, Dqs, Odt, Reset, Act, Bg, Par, Alert, Ten],
            PartKind.Hyperram => [Cs, Clk, Reset, Rwds, D],
            PartKind.SpiFlash => [Cs, Sck, Si, So, Wp, Hold],
            PartKind.I2c => [Scl, Sda, Addr],
            PartKind.EthernetPhy => [Mdc, Mdio, Reset, Phyad, Xi],
            PartKind.Gate or PartKind.Buffer => [A, Y, Oe],
            PartKind.Transceiver => [A, B, Dir, Oe],
            PartKind.Latch or PartKind.FlipFlop => [D, Q, Le, Clk, Clr, Pre, Oe],
            PartKind.Decoder => [S, Y, E],
            PartKind.Multiplexer => [S, I, Y, E, Oe],
            PartKind.AnalogSwitch => [Com, X, S, E],
            PartKind.LevelShifter => [A, B, Oe],
            PartKind.Regulator or PartKind.LoadSwitch => [Vin, Vout, En, Scl, Sda],
            PartKind.Optocoupler => [Anode, Cathode, C, E],
            PartKind.Transistor => [G, D, S, B, C, E],
            PartKind.Diode or PartKind.Led => [Anode, Cathode],
            PartKind.EsdArray or PartKind.NetTie => [Line],
            _ => [],
        };
}
