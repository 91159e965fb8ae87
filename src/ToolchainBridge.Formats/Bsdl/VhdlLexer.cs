using System.Globalization;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>Steps through the tokens of BSDL's subset of VHDL.</summary>
internal sealed class VhdlLexer(SourceText source)
{
    private readonly string _text = source.Text;
    private int _index;
    private VhdlToken? _next;

    public bool AtEnd => _next is null && SkipBlanks() == _text.Length;

    public VhdlToken Peek() => _next ??= Read();

    public VhdlToken Take()
    {
        var token = Peek();
        _next = null;
        return token;
    }

    public bool TryTake(string text) => Peek().Is(text) && Take() is not null;

    public void Expect(string text)
    {
        if (!TryTake(text))
        {
            throw Unexpected($"'{text.ToLowerInvariant()}'");
        }
    }

    public VhdlToken TakeName() => Peek().IsWord ? Take() : throw Unexpected("a name");

    public int TakeInteger() =>
        Peek().IsWord && int.TryParse(Peek().Text, NumberStyles.None, CultureInfo.InvariantCulture, out _)
            ? int.Parse(Take().Text, CultureInfo.InvariantCulture)
            : throw Unexpected("a whole number");

    /// <summary>A last word that the end of the file cut short is not what is wrong.</summary>
    public InputException Unexpected(string expected) =>
        Peek() is var token && _index == _text.Length
            ? CutOff()
            : source.ErrorAt(token.Index, "bsdl.syntax", $"Expected {expected}, found {Errors.Quote(token.Text)}.");

    private VhdlToken Read()
    {
        var start = SkipBlanks();
        if (start == _text.Length)
        {
            throw CutOff();
        }

        if (_text[start] == '"')
        {
            return ReadString(start);
        }

        // Dots and a signed exponent make one word of STD_1149_1_2001.ALL or 2.5E+7.
        var isNumber = char.IsAsciiDigit(_text[start]);
        while (
            _index < _text.Length
            && (
                char.IsAsciiLetterOrDigit(_text[_index])
                || _text[_index] is '_' or '.'
                || (isNumber && _text[_index] is '+' or '-' && _text[_index - 1] is 'e' or 'E')
            )
        )
        {
            _index++;
        }

        _index = Math.Max(_index, start + 1);
        return new VhdlToken(_text[start.._index].ToUpperInvariant(), start);
    }

    private VhdlToken ReadString(int start)
    {
        // Two quotes in a row stand for one.
        do
        {
            var step = _text.AsSpan(_index + 1).IndexOfAny('"', '\n');
            _index += step >= 0 ? step + 2 : throw CutOff();
            if (_text[_index - 1] == '\n')
            {
                throw source.ErrorAt(start, "bsdl.syntax", "This string is not closed on its line.");
            }
        } while (_index < _text.Length && _text[_index] == '"');

        return new VhdlToken(_text[(start + 1)..(_index - 1)].Replace("\"\"", "\""), start, IsString: true);
    }

    private int SkipBlanks()
    {
        while (true)
        {
            var rest = _text.AsSpan(_index).TrimStart();
            _index = _text.Length - rest.Length;
            if (!rest.StartsWith("--"))
            {
                return _index;
            }

            _index += rest.IndexOf('\n') is >= 0 and var end ? end : rest.Length;
        }
    }

    private InputException CutOff() =>
        source.ErrorAt(
            _text.Length,
            Errors.CutOff,
            "The file is cut off: it ends before its entity does.",
            "Copy the file again."
        );
}
