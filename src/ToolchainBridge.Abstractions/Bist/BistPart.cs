namespace ToolchainBridge.Bist;

/// <summary>What to insert into one part.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Identifier">
/// Its name in Verilog and in file names: legal, and distinct even where case is ignored.
/// </param>
public sealed record BistPart(string Part, string Identifier)
{
    /// <summary>Its family in the part library; null for a part that only the settings name.</summary>
    public string? Family { get; init; }

    /// <summary>The format of its constraint file; null when it gets none.</summary>
    public ConstraintFormat? Constraints { get; init; }

    /// <summary>Whether it has the pins and flip-flops that the plan needs; null in a plan of version 1.</summary>
    public BistFit? Fit { get; init; }

    /// <summary>How its BIST is controlled.</summary>
    public BistAccess Access { get; init; }

    /// <summary>The pins of its test clock and, with <see cref="BistAccess.Pins"/>, of its control signals.</summary>
    public IReadOnlyList<ControlPin> ControlPins { get; init; } = [];

    /// <summary>The cells inserted: one for each pin that is driven, read, held or frozen.</summary>
    public int Cells { get; init; }

    /// <summary>An estimate of the gates added, as Yosys counts after <c>abc -g gates,MUX</c>.</summary>
    public int Gates { get; init; }

    /// <summary>The flip-flops added.</summary>
    public int FlipFlops { get; init; }

    /// <summary>The time of the steps in which it generates or reads, in seconds.</summary>
    public double TestSeconds { get; init; }

    /// <summary>The most of its outputs that switch in one cycle.</summary>
    public SwitchingPeak Switching { get; init; } = new(0, null);

    /// <summary>
    /// Its generator, whose lines are its driving pins in order of turn; null when it drives nothing.
    /// </summary>
    public PatternGenerator? Generator { get; init; }

    /// <summary>Its signature register; null when it reads nothing.</summary>
    public SignatureRegister? Misr { get; init; }

    /// <summary>The port-to-pin table: each pin that BIST reads, or must take from the part's own logic.</summary>
    public IReadOnlyList<BistPin> Pins { get; init; } = [];
}
