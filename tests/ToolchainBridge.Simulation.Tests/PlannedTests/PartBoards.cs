using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Sketches.ModelledParts;

namespace ToolchainBridge.Simulation.Tests.PlannedTests;

/// <summary>
/// A small board for each kind of test. U1 is the scan device, and U2 the part that the board is named for.
/// </summary>
internal static class PartBoards
{
    private const string Strobes = "nCE nOE nWE";
    private const string SpiPins = "nCS SO nWP SI SCK nHOLD";

    private static readonly string ByteWide = $"{Bus("A", 4)} {Bus("D", 8)} {Strobes}";
    private static readonly string Dram = $"{Bus("D", 8)} DM0 CLK CKE nCS BA0 BA1";
    private static readonly PartFacts Autoselect = new() { Unlock = true, JedecId = "BFD5" };

    /// <summary>Each board, with the test that it is about and the nets on which that must prove a joint.</summary>
    private static readonly Dictionary<string, (string Test, string Proved, Func<Sketch> Draw)> Boards = new()
    {
        ["sram"] = ("sram-U2", $"{Bus("A", 4)} {Bus("D", 16)} nCE nWE nBE0 nBE1", Sram),
        ["sdram"] = ("sdram-U2", $"{Dram} {Bus("A", 11)} nRAS nCAS nWE", Sdram),
        ["ddr3"] = ("ddr3-U2", $"{Bus("D", 8)} {Bus("A", 7)} A8 A9 A10 A11 A12 CLK nRAS nCAS nWE BA0 BA1 BA2", Ddr3),
        ["ddr4"] = ("ddr4-U2", $"{Bus("D", 8)} {Bus("A", 17)} BA0 BA1 BG0 BG1 nACT PAR", Ddr4),
        ["spi-sfdp"] = ("spi-flash-U2", "SO SI nCS SCK", () => SpiFlash(new() { JedecId = "EF4016", Sfdp = true })),
        ["spi-id"] = ("spi-flash-U2", "SO SI nCS SCK", () => SpiFlash(new() { JedecId = "EF4016" })),
        ["spi-pair"] = ("spi-flash-U2", "SO SI SCK", SpiPair),
        ["nor-cfi"] = ("parallel-rom-U2", "D0 D1 D3 nWE", () =>
            Nor(addresses: 8, data: 16, new() { Cfi = true, Unlock = true })
        ),
        ["nor-autoselect"] = ("parallel-rom-U2", "D1 D3 D5 D6 nWE", () => Nor(addresses: 15, data: 8, Autoselect)),
        ["sram-beside-nor"] = ("sram-U2", $"{Bus("A", 4)} {Bus("D", 8)} nWE", SramBesideNor),
        ["sram-beside-eeprom"] = ("sram-U2", $"{Bus("A", 4)} {Bus("D", 8)} nWE", SramBesideEeprom),
        ["i2c"] = ("i2c-U2", "SCL SDA", I2c),
        ["mdio"] = ("ethernet-phy-U2", "MDC MDIO", Phy),
        ["gate"] = ("logic-U2", "A0 A1 nY", () =>
            One(PartKind.Gate, "A0 A1 nY", new() { Function = GateFunction.And })
        ),
        ["buffer"] = ("logic-U2", "A0 A1 Y0 Y1", () => One(PartKind.Buffer, "nOE A0 A1 Y0 Y1").PullUp("nOE")),
        ["transceiver"] = ("logic-U2", "A0 A1 B0 B1", () =>
            One(PartKind.Transceiver, "DIR A0 A1 B0 B1 nOE").PullUp("nOE")
        ),
        ["latch"] = ("logic-U2", "D0 D1 Q0 Q1", () => One(PartKind.Latch, "nOE D0 D1 LE Q0 Q1").PullUp("nOE")),
        ["flip-flop"] = ("logic-U2", "D0 Q0 nQ0", () => One(PartKind.FlipFlop, "nCLR D0 CLK Q0 nQ0")),
        ["decoder"] = ("logic-U2", "nE S0 S1 nY0 nY1 nY2 nY3", () => One(PartKind.Decoder, "nE S0 S1 nY0 nY1 nY2 nY3")),
        ["multiplexer"] = ("logic-U2", "S0 I0 I1 Y", () => One(PartKind.Multiplexer, "S0 I0 I1 Y nE")),
        ["sram-behind-buffers"] = ("sram-U2", $"{Bus("A", 4)} {Bus("D", 8)} nWE", SramBehindBuffers),
        ["plug"] = ("interconnect", Bus("IO", 4), Plug),
    };

    public static TheoryData<string> Names => [.. Boards.Keys];

    public static Sketch Draw(string name) => Boards[name].Draw();

    /// <summary>The name of the test that a board is about.</summary>
    public static string TestOf(string name) => Boards[name].Test;

    /// <summary>Nets on which that test must prove the joint of U2, or of the connector J2.</summary>
    public static string[] NetsProvedOn(string name) => Boards[name].Proved.Split(' ');

    private static Sketch Sram() =>
        One(PartKind.Sram, $"{Bus("A", 4)} {Bus("D", 16)} {Strobes} nBE0 nBE1").PullUp("nCE");

    private static Sketch Sdram() => One(PartKind.Sdram, $"{Dram} {Bus("A", 11)} nRAS nCAS nWE");

    private static Sketch Ddr3() =>
        One(PartKind.Ddr3, $"{Dram} BA2 {Bus("A", 13)} nRAS nCAS nWE nCLK DQS0 nDQS0 ODT nRESET")
            .Part("R1", "100", "CLK", "nCLK");

    private static Sketch Ddr4() =>
        One(
            PartKind.Ddr4,
            $"{Dram} BG0 BG1 {Bus("A", 17)} nACT nCLK DQS0 nDQS0 ODT PAR nALERT nRESET TEN",
            new() { ConnectivityTest = true }
        );

    private static Sketch SpiFlash(PartFacts facts) => One(PartKind.SpiFlash, SpiPins, facts).PullUp("nCS");

    /// <summary>With its select open, each flash hears what is meant for the other.</summary>
    private static Sketch SpiPair() =>
        Scanning("nCS SO SI SCK nCS2")
            .Model("U2", PartKind.SpiFlash, "nCS SO SI SCK", new() { JedecId = "EF4016", Sfdp = true })
            .Model("U3", PartKind.SpiFlash, "nCS=nCS2 SO SI SCK", new() { JedecId = "010215" })
            .PullUp("nCS nCS2");

    private static Sketch Nor(int addresses, int data, PartFacts facts) =>
        One(PartKind.ParallelRom, $"{Bus("A", addresses)} {Bus("D", data)} {Strobes}", facts).PullUp("nCE nWE");

    /// <summary>With its select open, the flash U3 sees every write to the RAM.</summary>
    private static Sketch SramBesideNor() =>
        Scanning($"{Bus("A", 15)} {Bus("D", 8)} {Strobes} nROM")
            .Model("U2", PartKind.Sram, ByteWide)
            .Model("U3", PartKind.ParallelRom, $"{Bus("A", 15)} {Bus("D", 8)} nCE=nROM nOE nWE", Autoselect)
            .PullUp("nCE nWE nROM");

    /// <summary>Any write cycle alters the EEPROM U3, which has a write enable of its own.</summary>
    private static Sketch SramBesideEeprom() =>
        Scanning($"{ByteWide} nROM nPROGRAM")
            .Model("U2", PartKind.Sram, ByteWide)
            .Model("U3", PartKind.ParallelRom, $"{Bus("A", 4)} {Bus("D", 8)} nCE=nROM nOE nWE=nPROGRAM")
            .PullUp("nCE nROM nPROGRAM");

    private static Sketch I2c() =>
        Scanning("SCL SDA")
            .Model("U2", PartKind.I2c, "ADDR0=+3V3 ADDR1=GND SDA SCL", new() { Address = "50" })
            .Model("U3", PartKind.I2c, "ADDR0=GND ADDR1=GND SDA SCL", new() { Address = "50" })
            .PullUp("SCL SDA");

    private static Sketch Phy() =>
        Scanning("MDC MDIO nRESET")
            .Model(
                "U2",
                PartKind.EthernetPhy,
                "MDIO MDC nRESET PHYAD0 PHYAD1 PHYAD2 PHYAD3 PHYAD4 XI",
                new() { PhyId = "00221560" }
            )
            .Part("Y1", "25MHz crystal", "XI", "XO")
            .PullUp("MDIO PHYAD0 PHYAD1 PHYAD2 PHYAD3 PHYAD4");

    /// <summary>The buffer U3 carries the address, and the transceiver U4 the data.</summary>
    private static Sketch SramBehindBuffers() =>
        Scanning($"{Bus("CPU_A", 4)} {Bus("CPU_D", 8)} {Strobes} DIR nBUS")
            .Model("U2", PartKind.Sram, ByteWide)
            .Model("U3", PartKind.Buffer, $"nOE=GND {Wired("A", "CPU_A", 4)} {Wired("Y", "A", 4)}")
            .Model("U4", PartKind.Transceiver, $"DIR {Wired("A", "CPU_D", 8)} {Wired("B", "D", 8)} nOE=nBUS")
            .PullUp("nCE nBUS");

    private static Sketch Plug() =>
        Scanning(Bus("IO", 4))
            .Part("J2", "header", "IO0", "IO1", "IO2", "IO3")
            .With(settings =>
                settings with
                {
                    Wires =
                    [
                        ["J2.1", "J2.3"],
                        ["J2.2", "J2.4"],
                    ],
                }
            );

    /// <summary>A part with a scan pin on each of its own.</summary>
    private static Sketch One(PartKind kind, string pins, PartFacts? facts = null) =>
        Scanning(pins).Model("U2", kind, pins, facts);

    private static Sketch Scanning(string nets) =>
        new Sketch().Device("U1", [.. nets.Split(' ').Select(net => $"B:{net}")]);

    private static Sketch PullUp(this Sketch sketch, string nets)
    {
        foreach (var (index, net) in nets.Split(' ').Index())
        {
            sketch.Part($"R{10 + index}", "4k7", net, "+3V3");
        }

        return sketch;
    }

    private static string Wired(string role, string net, int count) =>
        string.Join(' ', Enumerable.Range(0, count).Select(bit => $"{role}{bit}={net}{bit}"));
}
