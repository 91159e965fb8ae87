using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Formats;

/// <summary>The grid in which a board is repeated on its panel, where the export holds the board only once.</summary>
public sealed record PanelSettings
{
    [Description("The number of copies in the x direction.")]
    [Range(1, 100)]
    public int Columns { get; init; } = 1;

    [Description("The number of copies in the y direction.")]
    [Range(1, 100)]
    public int Rows { get; init; } = 1;

    [Description("The step from one column to the next, in millimetres. A negative step goes to the left.")]
    [Range(-10_000.0, 10_000.0)]
    public double StepX { get; init; }

    [Description("The step from one row to the next, in millimetres. A negative step goes down.")]
    [Range(-10_000.0, 10_000.0)]
    public double StepY { get; init; }
}
