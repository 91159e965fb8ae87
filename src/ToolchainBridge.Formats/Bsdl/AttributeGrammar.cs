using Sprache;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// The small languages inside BSDL's attribute strings (IEEE 1149.1, annex B). The text is upper case by now.
/// </summary>
internal static class AttributeGrammar
{
    private static readonly Parser<int> Opening = Lexemes.Symbol('(');
    private static readonly Parser<int> Closing = Lexemes.Symbol(')');
    private static readonly Parser<int> Colon = Lexemes.Symbol(':');

    private static readonly Parser<Token> Word = Lexemes.Measured("a name or number", text =>
        Run(text, c => char.IsAsciiLetterOrDigit(c) || c == '_')
    );

    /// <summary>Makers space the fields of a pattern apart.</summary>
    private static readonly Parser<Token> Pattern = Lexemes
        .Measured("bits (0, 1 or X)", text => Run(text, c => c is '0' or '1' or 'X'))
        .Repeated(least: 1)
        .Select(fields => fields[0] with { Text = string.Concat(fields.Select(piece => piece.Text)) });

    private static readonly Parser<Token?> Subscript = Bracketed<Token?>(Word).XOr(Parse.Return<Token?>(null));

    /// <summary><c>TDI</c> or <c>D(3)</c>.</summary>
    private static readonly Parser<Token> Port = Word.Then(name =>
        Subscript.Select(index =>
            index is null ? name : name with { Text = $"{name.Text}({index.Text.TrimStart('0').PadLeft(1, '0')})" }
        )
    );

    private static readonly Parser<Token> CellField = Port.XOr(
        Lexemes.Measured("'*'", text => text is ['*', ..] ? 1 : 0)
    );

    private static readonly Parser<List<Token>> Pins = Bracketed(ListOf(Word))
        .XOr(Word.Select(pin => new List<Token> { pin }));

    /// <summary><c>0001, 0010</c></summary>
    public static Parser<List<Token>> Patterns { get; } = ListOf(Pattern);

    /// <summary><c>EXTEST (0000, 1000), BYPASS (1111)</c></summary>
    public static Parser<List<AttributeEntry>> Opcodes { get; } = ListOf(Entries(Word, Bracketed(Patterns)));

    /// <summary><c>TDI : 3, D : (4, 5, 6)</c></summary>
    public static Parser<List<AttributeEntry>> PinMap { get; } = ListOf(Entries(Port, Colon.Then(_ => Pins)));

    /// <summary><c>0 (BC_1, D(3), OUTPUT3, X, 1, 0, Z), 1 (BC_1, *, CONTROL, 0)</c></summary>
    public static Parser<List<AttributeEntry>> Cells { get; } = ListOf(Entries(Word, Bracketed(ListOf(CellField))));

    /// <summary><c>WEST [2] (0 (BC_1, A, INPUT, X), 1 (BC_1, B, INPUT, X)), EAST [1] (...)</c></summary>
    public static Parser<List<(Token Name, Token Length, List<AttributeEntry> Cells)>> Segments { get; } =
        ListOf(
            from name in Word
            from opening in Lexemes.Symbol('[')
            from length in Word
            from closing in Lexemes.Symbol(']')
            from cells in Bracketed(Cells)
            select (name, length, cells)
        );

    /// <summary><c>(RESET, MODE) (10, 11)</c></summary>
    public static Parser<(List<Token> Ports, List<Token> Patterns)> Compliance { get; } =
        from ports in Bracketed(ListOf(Port))
        from patterns in Bracketed(Patterns)
        select (ports, patterns);

    /// <summary><c>DIFFERENTIAL_VOLTAGE ((P0, N0), (P1, N1))</c></summary>
    public static Parser<List<List<List<Token>>>> PortGroups { get; } =
        ListOf(Word.Then(_ => Bracketed(ListOf(Bracketed(ListOf(Port))))));

    private static Parser<AttributeEntry> Entries(Parser<Token> key, Parser<List<Token>> items) =>
        key.Then(name => items.Select(list => new AttributeEntry(name, list)));

    private static Parser<T> Bracketed<T>(Parser<T> inner) =>
        Opening.Then(_ => inner).Then(value => Closing.Return(value));

    /// <summary>
    /// Edited files have a comma too few between entries, or one after the last; neither changes the meaning.
    /// </summary>
    private static Parser<List<T>> ListOf<T>(Parser<T> item) => item.Repeated(least: 1, separator: ',');

    private static int Run(ReadOnlySpan<char> text, Func<char, bool> belongs)
    {
        var length = 0;
        while (length < text.Length && belongs(text[length]))
        {
            length++;
        }

        return length;
    }

    /// <summary>
    /// A name and its list: an instruction and its opcodes, a port and its pins, or a cell's number and its fields.
    /// </summary>
    internal sealed record AttributeEntry(Token Key, List<Token> Items);
}
