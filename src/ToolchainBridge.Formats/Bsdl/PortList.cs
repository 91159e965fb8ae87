using System.Globalization;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>The port clause, with each bit of a vector as a port of its own.</summary>
internal sealed class PortList(SourceText source)
{
    private readonly Dictionary<string, List<string>> _bits = [];

    public Dictionary<string, PortMode> Modes { get; } = [];

    public static string BitName(string vector, int index) =>
        string.Create(CultureInfo.InvariantCulture, $"{vector}({index})");

    /// <summary>The bits of a declared port, in the order of its range; null when there is no such port.</summary>
    public IReadOnlyList<string>? BitsOf(string name) =>
        _bits.GetValueOrDefault(name) ?? (Modes.ContainsKey(name) ? [name] : null);

    /// <summary>The one port that a name stands for; null when it is unknown, or a vector of several.</summary>
    public string? Resolve(string name) => BitsOf(name) is [var only] ? only : null;

    public void Read(VhdlLexer lexer)
    {
        lexer.Expect("(");
        do
        {
            ReadGroup(lexer);
        } while (lexer.TryTake(";") && !lexer.Peek().Is(")"));

        lexer.Expect(")");
        lexer.Expect(";");
    }

    private void ReadGroup(VhdlLexer lexer)
    {
        List<VhdlToken> names = [lexer.TakeName()];
        while (lexer.TryTake(","))
        {
            names.Add(lexer.TakeName());
        }

        lexer.Expect(":");
        var mode = ModeOf(lexer.Peek().Text) ?? throw lexer.Unexpected("in, out, inout, buffer or linkage");
        lexer.Take();
        var range = ReadRange(lexer);
        foreach (var name in names)
        {
            Add(name, mode, range);
        }
    }

    private void Add(VhdlToken name, PortMode mode, (int From, int To)? range)
    {
        var (from, to) = range ?? default;
        if (Modes.Count + Math.Abs((long)to - from) >= Limits.BsdlItems)
        {
            throw source.ErrorAt(
                name.Index,
                Errors.OverLimit,
                $"There are more ports than the limit of {Limits.BsdlItems}."
            );
        }

        List<string> bits = range is null
            ? [name.Text]
            :
            [
                .. Enumerable
                    .Range(0, Math.Abs(to - from) + 1)
                    .Select(i => BitName(name.Text, from + (i * Math.Sign(to - from)))),
            ];
        if (!_bits.TryAdd(name.Text, bits))
        {
            throw source.ErrorAt(name.Index, "bsdl.inconsistent", $"The port {name.Text} is declared twice.");
        }

        bits.ForEach(bit => Modes[bit] = mode);
    }

    private static (int From, int To)? ReadRange(VhdlLexer lexer)
    {
        if (!lexer.TryTake("BIT_VECTOR"))
        {
            lexer.Expect("BIT");
            return null;
        }

        lexer.Expect("(");
        var from = lexer.TakeInteger();
        if (!lexer.TryTake("DOWNTO"))
        {
            lexer.Expect("TO");
        }

        var to = lexer.TakeInteger();
        lexer.Expect(")");
        return (from, to);
    }

    private static PortMode? ModeOf(string word) =>
        word switch
        {
            "IN" => PortMode.In,
            "OUT" => PortMode.Out,
            "INOUT" => PortMode.InOut,
            "BUFFER" => PortMode.Buffer,
            _ => word.Split('_')[0] is "LINKAGE" or "POWER" or "VREF" ? PortMode.Linkage : null,
        };
}
