using System.Globalization;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// Reads BOUNDARY_REGISTER or one segment, and checks it, since a misread cell drives a pin that should float.
/// </summary>
internal sealed class BoundaryRegisterReader(Declaration register, int length, PortList ports)
{
    /// <param name="lengthName">What an error calls the length.</param>
    public List<BoundaryCell> Read(List<AttributeGrammar.AttributeEntry> entries, string lengthName)
    {
        var cells = entries.ConvertAll(entry => (Cell: Cell(entry), At: entry.Key));
        var byNumber = cells.ToLookup(entry => entry.Cell.Number, entry => entry.Cell);
        if (byNumber.Count < length)
        {
            var missing = Enumerable.Range(0, length).First(number => !byNumber.Contains(number));
            throw register.Error($"{lengthName} is {length}, but cell {missing} is not described.");
        }

        Dictionary<int, bool> disableValues = [];
        foreach (var (cell, at) in cells)
        {
            if (Conflict(cell, byNumber, disableValues) is { } conflict)
            {
                throw register.Error(conflict, at);
            }
        }

        return [.. cells.Select(entry => entry.Cell).OrderBy(cell => cell.Number)];
    }

    private static string? Conflict(
        BoundaryCell cell,
        ILookup<int, BoundaryCell> byNumber,
        Dictionary<int, bool> disableValues
    )
    {
        // A merged cell adds an input to an output or a control; it never has two things to drive.
        if (byNumber[cell.Number].Count() > 2 || byNumber[cell.Number].Count(other => IsOutput(other.Function)) > 1)
        {
            return $"Cell {cell.Number} is described more than once, and is not a merged cell.";
        }

        if (cell.Control is not { } control || control == cell.Number)
        {
            return null;
        }

        if (
            !byNumber[control]
                .Any(other => other.Function is CellFunction.Control or CellFunction.ControlR or CellFunction.Internal)
        )
        {
            return $"Cell {cell.Number} names cell {control} as its control, which is not a control cell.";
        }

        return disableValues.TryAdd(control, cell.DisableValue) || disableValues[control] == cell.DisableValue
            ? null
            : $"The outputs that share control cell {control} disagree on the value that disables them.";
    }

    private BoundaryCell Cell(AttributeGrammar.AttributeEntry entry)
    {
        var number = CellNumber(entry.Key);
        var fields = entry.Items;

        // Since 2013 a fifth field may say what an open input reads, which a test of driven nets has no use for.
        if (fields.Count is not (4 or 5 or 7))
        {
            throw register.Error($"Cell {number} has {Prose.Count(fields.Count, "field")}, not 4, 5 or 7.", entry.Key);
        }

        var function = Named<CellFunction>(fields[2], "cell function");
        var safe = fields[3].Text == "X" ? (bool?)null : Bit(fields[3]);
        var cell = new BoundaryCell(number, fields[0].Text, Port(fields[1], function), function, safe);
        if (!IsOutput(function))
        {
            return cell;
        }

        if (fields.Count == 7)
        {
            return cell with
            {
                Control = CellNumber(fields[4]),
                DisableValue = Bit(fields[5]),
                DisableResult = Named<DisableResult>(fields[6], "disable result"),
            };
        }

        return function == CellFunction.Output2 && fields.Count == 4
            ? cell
            : throw register.Error(
                $"Cell {number} does not say which cell disables it, with which value and result.",
                entry.Key
            );
    }

    private string? Port(Token name, CellFunction function)
    {
        if (name.Text != "*")
        {
            return ports.Resolve(name.Text)
                ?? throw register.Error($"The cell's port {name.Text} is not declared.", name);
        }

        return IsOutput(function) ? throw register.Error("An output cell names no port.", name) : null;
    }

    private int CellNumber(Token token) =>
        int.TryParse(token.Text, CultureInfo.InvariantCulture, out var number) && number < length
            ? number
            : throw register.Error($"{Errors.Quote(token.Text)} is not a cell number from 0 to {length - 1}.", token);

    private bool Bit(Token token) =>
        token.Text is "0" or "1"
            ? token.Text == "1"
            : throw register.Error($"Expected 0 or 1, found {Errors.Quote(token.Text)}.", token);

    private T Named<T>(Token token, string what)
        where T : struct, Enum =>
        char.IsAsciiLetter(token.Text[0]) && Enum.TryParse<T>(token.Text.Replace("_", ""), true, out var value)
            ? value
            : throw register.Error($"{Errors.Quote(token.Text)} is not a {what}.", token);

    private static bool IsOutput(CellFunction function) =>
        function is CellFunction.Output2 or CellFunction.Output3 or CellFunction.Bidir;
}
