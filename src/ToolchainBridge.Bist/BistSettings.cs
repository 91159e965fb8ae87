using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Bist;

/// <summary>The <c>bist</c> section of a design's settings.</summary>
public sealed record BistSettings
{
    [Description(
        "The parts that get BIST. A listed chip that the part library does not know is treated "
            + "as your own silicon. Default: all FPGAs and CPLDs."
    )]
    public IReadOnlyList<string>? Parts { get; init; }

    [Description(
        "Which part drives a net that several parts could drive, by net name. Default: the part "
            + "whose pin is an output in the schematic, or else the part that can drive most nets."
    )]
    public IReadOnlyDictionary<string, string> Drivers { get; init; } = new Dictionary<string, string>();

    [Description(
        "Nets that BIST does not test, and that the parts' own logic keeps driving. "
            + "If the test needs control pins, it uses these nets first."
    )]
    public IReadOnlyList<string> Keep { get; init; } = [];

    [Description(
        "The path of a JSON switching profile or a VCD dump, relative to the design. "
            + "Default: all nets switch equally often, within the switching limit."
    )]
    public string? Activity { get; init; }

    [Description(
        "The clock signal of the VCD dump, such as \"tb.clk\". " + "The other signals are sampled on its rising edge."
    )]
    public string? Clock { get; init; }

    [Description(
        "The net that each signal of the VCD dump stands for. Write {bit} for a bus's bit number. "
            + "Default: the signals in the clock's scope, matched to nets by name."
    )]
    public IReadOnlyDictionary<string, string> Signals { get; init; } = new Dictionary<string, string>();

    [Description("The most gates that a generator may have for each 8 lines. Default: 80.")]
    [Range(16, 1000)]
    public int Gates { get; init; } = 80;

    [Description("The most flip-flops that a generator may have for each 8 lines. Default: 32.")]
    [Range(20, 1000)]
    public int FlipFlops { get; init; } = 32;

    [Description("The length of one run of the generators, in clock cycles. Default: 4095.")]
    [Range(255, 1_048_575)]
    public int Cycles { get; init; } = 4095;

    [Description(
        "The nets that bring the test clock to the parts, directly or through buffers. "
            + "Default: the output of an oscillator that reaches every part."
    )]
    public IReadOnlyList<string> ClockNets { get; init; } = [];

    [Description("The frequency of the test clock in megahertz. Default: that of its oscillator, or 50.")]
    [Range(0.001, 100_000)]
    public double? ClockMhz { get; init; }

    [Description(
        "The voltage of I/O banks whose supply the netlist does not show. "
            + "Each key is a supply net, a part or a pin."
    )]
    public IReadOnlyDictionary<string, double> Volts { get; init; } = new Dictionary<string, double>();

    [Description(
        "The opcode that selects each part's BIST register, with the bit nearest TDO last. "
            + "Default: RUNBIST, USER1, ER1 or USER0, according to the part's family."
    )]
    public IReadOnlyDictionary<string, string> Opcodes { get; init; } = new Dictionary<string, string>();

    [Description(
        "Whether to control every part through control pins, "
            + "even if it could be controlled through its TAP. Default: false."
    )]
    public bool ControlPins { get; init; }

    [Description(
        "The smallest number of cells in each half of a signature register. "
            + "A register with fewer inputs is padded to this length. Default: 16."
    )]
    [Range(8, 64)]
    public int SignatureBits { get; init; } = 16;

    [Description(
        "The order of a signature register's inputs. The default, logical, groups them by "
            + "driving part. With physical, they follow the pins around the package."
    )]
    public MisrOrder Misr { get; init; }

    [Description("How many neighbouring inputs form a fault group, which diagnosis treats as one. Default: 1.")]
    [Range(1, 10_000)]
    public int FaultGroup { get; init; } = 1;
}
