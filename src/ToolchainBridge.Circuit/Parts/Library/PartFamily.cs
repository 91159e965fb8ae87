using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Bist;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>
/// What BIST needs to know of chips whose pins no model describes, as it is written. See docs/part-models.md.
/// </summary>
public sealed record PartFamily
{
    [Description("What the plan calls it. A user's family replaces a shipped one of the same name.")]
    [Required]
    public string Name { get; init; } = "";

    [Description("What its parts are.")]
    [Required]
    public FamilyKind Kind { get; init; }

    [Description(
        "Regular expressions, of which one must fit the start of a word in a part's BSDL entity, part number or value."
    )]
    [Required]
    public IReadOnlyList<string> Numbers { get; init; } = [];

    [Description("How an FPGA's logic is reached through its TAP. Default: pins, for one with no user register.")]
    public BistAccess Access { get; init; }

    [Description("The format of an FPGA's constraint file. Default: none is written.")]
    public ConstraintFormat? Constraints { get; init; }

    [Description(
        "The fewest flip-flops of the parts whose number fits each regular expression. The first that fits counts."
    )]
    public IReadOnlyDictionary<string, int> FlipFlops { get; init; } = new Dictionary<string, int>();

    [Description("A regular expression for the whole BSDL port of each pin that an FPGA's fabric reaches.")]
    public string? FabricPorts { get; init; }

    [Description(
        "The same for the start of the symbol's pin name. It is used where there is no BSDL file, or no fabricPorts."
    )]
    public string? FabricPins { get; init; }

    [Description("Whether an FPGA has a hard processor beside its fabric.")]
    public bool HasProcessor { get; init; }

    [Description("The I/O standard of an FPGA's differential clock input.")]
    [RegularExpression("^[A-Za-z0-9_]+$")]
    public string? Lvds { get; init; }

    [Description("The same in a bank of 1.8 V or less, where that differs.")]
    [RegularExpression("^[A-Za-z0-9_]+$")]
    public string? LowVoltageLvds { get; init; }

    [Description(
        "A regular expression for the whole name of a processor's active-low reset pin, "
            + "where the name does not show that."
    )]
    public string? Reset { get; init; }
}
