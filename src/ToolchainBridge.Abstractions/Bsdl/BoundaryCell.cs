namespace ToolchainBridge.Bsdl;

/// <summary>One entry of a boundary register.</summary>
/// <param name="Number">Its place in the register; 0 is nearest TDO.</param>
/// <param name="Design">The cell's design, such as <c>BC_7</c>.</param>
/// <param name="Port">The port that it serves; null for <c>*</c>.</param>
/// <param name="Function">What it does.</param>
/// <param name="Safe">The value to load when nothing else is needed; null for <c>X</c>.</param>
public sealed record BoundaryCell(int Number, string Design, string? Port, CellFunction Function, bool? Safe)
{
    /// <summary>
    /// The number of the cell that can disable this output; null when none can. An open drain names itself.
    /// </summary>
    public int? Control { get; init; }

    /// <summary>The value of the control cell that disables this output.</summary>
    public bool DisableValue { get; init; }

    /// <summary>What the pin does while disabled.</summary>
    public DisableResult DisableResult { get; init; }
}
