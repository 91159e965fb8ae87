namespace ToolchainBridge.Formats.Bills;

/// <summary>One row of a sheet, with its number as the user sees it.</summary>
internal sealed record SheetRow(int Number, string[] Cells)
{
    /// <summary>Whether a text file ends within it, as one that is cut off does.</summary>
    public bool IsBrokenOff { get; init; }

    public int FilledCells => Cells.Length - Cells.AsSpan().Count("");

    /// <summary>A cell; empty if the row has no such column.</summary>
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";

    /// <summary>A cell's text on one line, with plain blanks and none around it.</summary>
    public static ReadOnlySpan<char> Tidy(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyExceptInRange(' ', '~') ? string.Join(' ', Words(cell.ToString())) : cell.Trim();

    private static string[] Words(string cell) =>
        cell.Replace("\u200B", "").Replace("\uFEFF", "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
