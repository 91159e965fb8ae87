using System.Text;
using ToolchainBridge.Adapters.Svf;

namespace ToolchainBridge.Adapters.Bist;

/// <summary>
/// Collects one module. Names from a design reach it only as identifiers, so none can end a comment or be a directive.
/// </summary>
internal sealed class VerilogText
{
    private readonly StringBuilder _text = new();

    public VerilogText(string comment, string name, IEnumerable<(string Direction, string Name)> ports)
    {
        _text.AppendJoin(
            "",
            comment.ReplaceLineEndings("\n").Split('\n').Select(line => $"// {line}".TrimEnd() + "\n")
        );
        var list = string.Join(",\n", ports.Select(port => $"  {port.Direction} {port.Name}"));
        _text.Append(list.Length == 0 ? $"module {name};\n" : $"module {name} (\n{list}\n);\n");
    }

    /// <summary>
    /// The fixture's conditions, to stand before a file's modules. The bar keeps any line from reading as a pragma.
    /// </summary>
    public static string Head(IReadOnlyList<string> conditions) =>
        string.Concat(
            conditions
                .SelectMany(condition => Comment.Lines('|', $"Fixture: {condition}"))
                .Select(line => $"// {line}\n")
        ) + (conditions.Count > 0 ? "\n" : "");

    /// <summary>Adds lines to the body. An empty text adds an empty line.</summary>
    public void Add(string lines) =>
        _text.AppendJoin(
            "",
            lines.ReplaceLineEndings("\n").Split('\n').Select(line => line.Length == 0 ? "\n" : $"  {line}\n")
        );

    public void AddInstance(string module, string name, IEnumerable<(string Port, string Wire)> connections) =>
        Add($"{module} {name} (\n{string.Join(",\n", connections.Select(each => $"  .{each.Port}({each.Wire})"))}\n);");

    public override string ToString() => _text + "endmodule\n";
}
