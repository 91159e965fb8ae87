using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Readings;

/// <summary>
/// One row of a table of steps. What the table does not say is empty, null or <see cref="Sides.None"/>.
/// </summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="Step">The step's number, from 1.</param>
/// <param name="First">What the only probe touched, or the first of two.</param>
public sealed record StepRow(int Line, int Step, NamedContact First, NamedContact Second)
{
    public Sides Side { get; init; }

    /// <summary>The board's serial number.</summary>
    public string Board { get; init; } = "";

    public MeterValue? Reading { get; init; }

    /// <summary>The prober's own verdict.</summary>
    public bool? Passed { get; init; }
}
