using System.Globalization;
using Spectre.Console;
using ToolchainBridge.Messages;

namespace ToolchainBridge.Commands;

/// <summary>Prints rows of plain text in columns. With no rows it prints nothing.</summary>
internal static class TextTable
{
    // Wide enough that no path is broken over lines, where a script would miss it.
    private const int UnwrappedWidth = 1000;
    private const int TerminalWidth = 80;

    public static void Write(TextWriter output, string[] headings, IEnumerable<string[]> rows) =>
        Render(output, new Table().AddColumns(headings), rows, UnwrappedWidth);

    /// <summary>Prints rows of a label and its prose, which is wrapped to fit a terminal.</summary>
    public static void WriteWrapped(TextWriter output, IEnumerable<string[]> rows)
    {
        var table = new Table().HideHeaders().AddColumn("", label => label.NoWrap()).AddColumn("");
        Render(output, table, rows, TerminalWidth);
    }

    private static void Render(TextWriter output, Table table, IEnumerable<string[]> rows, int width)
    {
        table.Border(TableBorder.None);
        foreach (var cells in rows)
        {
            table.AddRow(cells.Select(cell => new Text(FindingPrinter.Printable(cell))));
        }

        if (table.Rows.Count == 0)
        {
            return;
        }

        using var padded = new StringWriter(CultureInfo.InvariantCulture);
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(padded), Ansi = AnsiSupport.No }
        );
        console.Profile.Width = width;
        console.Write(table);
        foreach (var line in padded.ToString().AsSpan().TrimEnd().EnumerateLines())
        {
            output.WriteLine(line.TrimEnd());
        }
    }
}
