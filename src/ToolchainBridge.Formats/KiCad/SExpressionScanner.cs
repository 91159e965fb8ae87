using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad;

/// <summary>
/// Walks KiCad's S-expressions forward over UTF-8, building nothing and never recursing. Most of a board is zone
/// outlines and tracks, which <see cref="Close"/> passes at the speed of a search for brackets.
/// </summary>
internal sealed class SExpressionScanner(SourceText source)
{
    // A command reads one board and ends, long before tiered compilation would have optimised these loops.
    private const MethodImplOptions AtFullSpeed = MethodImplOptions.AggressiveOptimization;

    private readonly ArraySegment<byte> _bytes = source.Utf8.AsSegment();
    private int _position;
    private int _depth;

    /// <summary>The place reached, which may be set to read a list a second time.</summary>
    public (int Position, int Depth) Mark
    {
        get => (_position, _depth);
        set => (_position, _depth) = value;
    }

    /// <summary>Whether a word or a string comes next, not a bracket.</summary>
    public bool AtAtom => Peek() is not ((byte)'(' or (byte)')');

    public bool AtString => Peek() == '"';

    public bool AtList => Peek() == '(';

    /// <summary>Enters the list that is the whole file.</summary>
    public void OpenRoot(string keyword)
    {
        var start = Skip(_bytes, 0);
        if (!AtList || !Open(out var found) || !Ascii.Equals(found, keyword))
        {
            throw source.ErrorAtByte(
                start,
                "kicad.syntax",
                $"The file does not start with ({keyword}.",
                Errors.ExportAgain
            );
        }
    }

    /// <summary>Checks that nothing follows the root, which would mean that a stray bracket closed it early.</summary>
    public void ExpectEnd()
    {
        _position = Skip(_bytes, _position);
        if (_position < _bytes.Count)
        {
            throw Error("There is more after the bracket that closes the file.");
        }
    }

    /// <summary>
    /// Enters the next list within this one, passing atoms. At the end of this one, leaves it and returns false.
    /// </summary>
    [MethodImpl(AtFullSpeed)]
    public bool Open(out ReadOnlySpan<byte> keyword)
    {
        while (AtAtom)
        {
            Word();
        }

        var isOpening = _bytes[_position++] == '(';
        _depth += isOpening ? 1 : -1;
        keyword = isOpening && AtAtom ? Word() : default;
        return isOpening;
    }

    /// <summary>Leaves the current list, passing whatever is left of it.</summary>
    [MethodImpl(AtFullSpeed)]
    public void Close()
    {
        ReadOnlySpan<byte> bytes = _bytes;
        var (position, depth) = Mark;
        while (depth >= _depth)
        {
            var step = bytes[position..].IndexOfAny((byte)'(', (byte)')', (byte)'"');
            position += step >= 0 ? step : throw CutOff();
            if (bytes[position] == '"')
            {
                // Up to KiCad 5 a quote inside a bare word, as in 0.1", is just a character.
                position = EndsWord(bytes[position - 1]) ? EndOfString(position) : position + 1;
            }
            else if ((depth += bytes[position++] == '(' ? 1 : -1) > Limits.Depth)
            {
                throw source.ErrorAtByte(
                    position - 1,
                    Errors.OverLimit,
                    $"Brackets are nested more than {Limits.Depth} deep."
                );
            }
        }

        Mark = (position, depth);
    }

    /// <summary>The next atom as it is written, less its quotes; empty when a bracket comes next.</summary>
    [MethodImpl(AtFullSpeed)]
    public ReadOnlySpan<byte> Word()
    {
        ReadOnlySpan<byte> bytes = _bytes;
        var isString = AtString;
        var start = _position;
        if (isString)
        {
            _position = EndOfString(start);
            return bytes[(start + 1)..(_position - 1)];
        }

        var end = start;
        while (end < bytes.Length && !EndsWord(bytes[end]))
        {
            end++;
        }

        _position = end < bytes.Length ? end : throw CutOff();
        return bytes[start..end];
    }

    /// <summary>The next atom with its escapes resolved; empty when a bracket comes next.</summary>
    public string Text() =>
        AtString ? KiCadText.Unescape(Encoding.UTF8.GetString(Word())) : Encoding.UTF8.GetString(Word());

    /// <summary>All that is left of the current list, as it is written. The list stays open.</summary>
    public string Rest()
    {
        var (start, depth) = Mark;
        Close();
        Mark = (_position - 1, depth);
        return Encoding.UTF8.GetString(_bytes.AsSpan(start.._position)).Trim();
    }

    /// <summary>A length in millimetres, or an angle in degrees.</summary>
    public double Number()
    {
        Peek();
        var start = _position;
        var word = Word();
        if (
            Utf8Parser.TryParse(word, out double number, out var used)
            && used == word.Length
            && Math.Abs(number) <= Limits.Millimetres
        )
        {
            return number;
        }

        _position = start;
        var found = word.IsEmpty ? "a bracket" : Errors.Quote(Encoding.UTF8.GetString(word));
        throw Error($"Expected a length or an angle, found {found}.");
    }

    public InputException Error(string message) =>
        source.ErrorAtByte(_position, "kicad.syntax", message, Errors.ExportAgain);

    [MethodImpl(AtFullSpeed)]
    private byte Peek()
    {
        ReadOnlySpan<byte> bytes = _bytes;
        _position = Skip(bytes, _position);
        return _position < bytes.Length ? bytes[_position] : throw CutOff();
    }

    [MethodImpl(AtFullSpeed)]
    private int EndOfString(int opening)
    {
        ReadOnlySpan<byte> bytes = _bytes;
        var step = bytes[(opening + 1)..].IndexOfAny((byte)'"', (byte)'\\');
        var length = step >= 0 && bytes[opening + 1 + step] == '"' ? step + 2 : QuotedText.Length(bytes[opening..]);
        return length > 0
            ? opening + length
            : throw source.ErrorAtByte(
                opening,
                Errors.CutOff,
                "The file is cut off: this string is never closed.",
                Errors.ExportAgain
            );
    }

    private InputException CutOff() =>
        source.ErrorAtByte(
            _bytes.Count,
            Errors.CutOff,
            "The file is cut off: it ends with brackets still open.",
            Errors.ExportAgain
        );

    private static int Skip(ReadOnlySpan<byte> bytes, int position)
    {
        while (position < bytes.Length && bytes[position] <= ' ')
        {
            position++;
        }

        return position;
    }

    private static bool EndsWord(byte next) => next is <= (byte)' ' or (byte)'(' or (byte)')';
}
