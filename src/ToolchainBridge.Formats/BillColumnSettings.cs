using System.ComponentModel;

namespace ToolchainBridge.Formats;

/// <summary>
/// The headings of the columns of a bill of materials, in any case. Those that are not named are found by their
/// wording.
/// </summary>
public sealed record BillColumnSettings
{
    [Description("The column that lists the references, such as R1, R4-R7.")]
    public string? Reference { get; init; }

    [Description("The column of values, such as 4k7.")]
    public string? Value { get; init; }

    [Description("The column of manufacturers' part numbers.")]
    public string? PartNumber { get; init; }

    [Description("The column of descriptions.")]
    public string? Description { get; init; }

    [Description("The column of footprints.")]
    public string? Footprint { get; init; }

    [Description("The column of quantities for one board. A quantity of 0 means not fitted.")]
    public string? Quantity { get; init; }

    [Description("The column in which yes or X means fitted, and no or DNP means not fitted.")]
    public string? Fitted { get; init; }

    [Description("The column in which yes, X or DNP means not fitted.")]
    public string? NotFitted { get; init; }
}
