using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Odb;

/// <summary>Lines of <c>KEY=value</c>: a whole member such as the matrix, or a block in braces within it.</summary>
internal sealed class OdbBlock(string name, OdbRecords? source)
{
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<OdbBlock> _blocks = [];

    private string Name => name;

    /// <summary>The value of a key; empty if there is none.</summary>
    public string this[string key] => _values.GetValueOrDefault(key, "");

    public static OdbBlock Read(OdbRecords? records)
    {
        var member = new OdbBlock("", records);
        var current = member;
        while (records?.Next() == true)
        {
            var line = records.Line();
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                current._values[key] = value;
                current._places[key] = records.Start;
            }
            else if (line.EndsWith('{') && current == member)
            {
                member._blocks.Add(current = new OdbBlock(line[..^1].Trim(), records));
            }
            else
            {
                current = line == "}" && current != member ? member : throw records.Unknown();
            }
        }

        return current == member ? member : throw records!.CutOff("A block has no closing brace.");
    }

    public bool Is(string key, params string[] values) => values.Contains(this[key], StringComparer.OrdinalIgnoreCase);

    public double Number(string key, double otherwise) =>
        this[key].Length == 0 ? otherwise
        : double.TryParse(this[key], NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
        : throw source!.ErrorAt(_places[key], $"{key} is {Errors.Quote(this[key])}, which is not a number.");

    public Point Point(string x, string y) =>
        source is null ? default : new(source.ToMillimetres(Number(x, 0)), source.ToMillimetres(Number(y, 0)));

    public IEnumerable<OdbBlock> Blocks(string called) =>
        _blocks.Where(block => block.Name.Equals(called, StringComparison.OrdinalIgnoreCase));
}
