using System.Buffers;
using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Orcad;

/// <summary>
/// The words, quoted texts and properties of a packager's file. Comments stand in braces, a tilde at the end of a line
/// continues it, and the file closes with <c>END.</c>
/// </summary>
internal sealed class PstScanner
{
    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\r\n"u8);
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n=;:,'"u8);

    private readonly SourceText _source;
    private readonly CancellationToken _cancellation;
    private readonly NamePool _names = new();
    private int _position;

    public PstScanner(SourceText source, string fileType, CancellationToken cancellation)
    {
        _source = source;
        _cancellation = cancellation;
        Expect("FILE_TYPE"u8);
        Expect('=');
        Expect(Encoding.ASCII.GetBytes(fileType));
        Expect(';');
    }

    public string Path => _source.Path;

    private ReadOnlySpan<byte> Rest => _source.Utf8.Span[_position..];

    public bool IsAt(char symbol) => Next() is [var first, ..] && first == symbol;

    public bool Take(char symbol) => Advance(IsAt(symbol) ? 1 : 0);

    public bool Take(ReadOnlySpan<byte> keyword)
    {
        var rest = Next();
        var isThere =
            rest.Length >= keyword.Length
            && Ascii.EqualsIgnoreCase(rest[..keyword.Length], keyword)
            && (rest.Length == keyword.Length || WordEnds.Contains(rest[keyword.Length]));
        return Advance(isThere ? keyword.Length : 0);
    }

    public void Expect(char symbol)
    {
        if (!Take(symbol))
        {
            throw Unexpected($"'{symbol}'");
        }
    }

    public void Expect(ReadOnlySpan<byte> keyword)
    {
        if (!Take(keyword))
        {
            throw Unexpected(Encoding.ASCII.GetString(keyword));
        }
    }

    /// <summary>
    /// Takes the closing word, if it is next. Nothing may follow it, as a second file pasted on would.
    /// </summary>
    public bool TakeEnd()
    {
        _cancellation.ThrowIfCancellationRequested();
        var isEnd = Take("END."u8);
        if (isEnd && !Next().IsEmpty)
        {
            throw Unexpected("nothing after END.");
        }

        return isEnd;
    }

    /// <summary>A reference or pin number, which may hold anything but blanks.</summary>
    public string Name() => IsAt('\'') ? Text(Quoted()) : Text(Until(Blanks, "a name"));

    public ReadOnlySpan<byte> Quoted()
    {
        if (!IsAt('\''))
        {
            throw Unexpected("a text in quotes");
        }

        // Quotes inside a text are not always doubled, so only one that stands before punctuation or a line end closes
        // it.
        var rest = Rest[1..];
        for (
            var length = 0;
            rest[length..].IndexOfAny((byte)'\'', (byte)'\n', (byte)'\r') is >= 0 and var step;
            length++
        )
        {
            length += step;
            if (rest[length] != '\'')
            {
                if (rest[..length] is not [.., (byte)'~' or (byte)'\r'])
                {
                    throw Unexpected("a text that closes on its line");
                }
            }
            else if (
                rest[(length + 1)..].TrimStart(" \t"u8)
                is []
                    or [(byte)':' or (byte)';' or (byte)',' or (byte)'<' or (byte)'\n' or (byte)'\r', ..]
            )
            {
                _position += length + 2;
                return rest[..length];
            }
        }

        throw CutOff();
    }

    /// <summary>
    /// A pin's name and the colon after it. Allegro puts a bus's bit behind the quotes: <c>'D'&lt;3&gt;</c>.
    /// </summary>
    public string PinName()
    {
        var name = Text(Quoted());
        if (IsAt('<'))
        {
            name += Text(Until(WordEnds, "a bit").Trim("<>"u8));
        }

        Expect(':');
        return name;
    }

    /// <summary>
    /// Reads one <c>NAME='value'</c> of a list that commas divide. False at the semicolon that ends the list.
    /// </summary>
    public bool TryListedProperty(out ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
    {
        Take(',');
        name = value = default;
        if (Take(';'))
        {
            return false;
        }

        value = Property(out name);
        return true;
    }

    public void SkipProperties()
    {
        while (TryListedProperty(out _, out _)) { }
    }

    /// <summary>Reads <c>NAME='value'</c>, and returns the value.</summary>
    public ReadOnlySpan<byte> Property(out ReadOnlySpan<byte> name)
    {
        name = Until(WordEnds, "a property");

        // The name of a user's property may hold blanks.
        if (Rest.IndexOfAny("=;'\r\n"u8) is > 0 and var more && Rest[more] == '=')
        {
            name = _source.Utf8.Span.Slice(_position - name.Length, name.Length + more).TrimEnd(" \t"u8);
            _position += more;
        }

        Expect('=');
        return IsAt('\'') ? Quoted() : Until(WordEnds, "a value");
    }

    public string Text(ReadOnlySpan<byte> bytes)
    {
        const int ShortText = 128;
        if (bytes.Length > ShortText || bytes.Contains((byte)'~'))
        {
            return Encoding
                .UTF8.GetString(bytes)
                .Replace("\r\n", "\n")
                .Replace('\r', '\n')
                .Replace("~\n", "")
                .Replace("\n", "");
        }

        Span<char> chars = stackalloc char[ShortText];
        return _names.Of(chars[..Encoding.UTF8.GetChars(bytes, chars)]);
    }

    public InputException Unexpected(string expected)
    {
        var rest = Next();
        var length = rest.IndexOfAny((byte)'\n', (byte)'\r');
        var isOnLastLine = length < 0;
        var hasClosingWord = Ascii.EqualsIgnoreCase(_source.Utf8.Span[^Math.Min(4, _source.Utf8.Length)..], "END."u8);
        if (isOnLastLine && !hasClosingWord && _position > 0)
        {
            return CutOff();
        }

        var found = Text(isOnLastLine ? rest : rest[..length]);
        return Error("orcad.syntax", $"Expected {expected}, found {Errors.Quote(found)}.");
    }

    public InputException Error(string code, string message) =>
        _source.ErrorAtByte(_position, code, message, Errors.ExportAgain);

    private InputException CutOff() =>
        _source.ErrorAtByte(
            _source.Utf8.Length,
            Errors.CutOff,
            "The file is cut off: it has no closing END.",
            Errors.ExportAgain
        );

    private bool Advance(int length)
    {
        _position += length;
        return length > 0;
    }

    private ReadOnlySpan<byte> Until(SearchValues<byte> ends, string expected)
    {
        var rest = Next();
        var length = rest.IndexOfAny(ends);
        return length < 0 ? throw CutOff()
            : Advance(length) ? rest[..length]
            : throw Unexpected(expected);
    }

    /// <summary>The rest of the file, from past the blanks and comments.</summary>
    private ReadOnlySpan<byte> Next()
    {
        var text = _source.Utf8.Span;
        while (_position < text.Length && text[_position] is <= (byte)' ' or (byte)'{')
        {
            var length = text[_position] == '{' ? text[_position..].IndexOf((byte)'}') + 1 : 1;
            _position += length > 0 ? length : throw CutOff();
        }

        return text[_position..];
    }
}
