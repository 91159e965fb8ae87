namespace ToolchainBridge.Formats.Bills;

/// <summary>One sheet of a workbook, or a whole text file.</summary>
/// <param name="Name">Empty for a text file.</param>
/// <param name="Rows">The rows that are not empty. They are read as they are asked for, and only once.</param>
internal sealed record Sheet(string Name, IEnumerable<SheetRow> Rows)
{
    public bool IsHidden { get; init; }
}
