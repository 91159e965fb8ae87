using System.Buffers.Text;
using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// Steps through a member of one record a line: a keyword, fields parted by blanks, and perhaps attributes after a
/// semicolon. It takes in the records that all such members share, which are comments, units and the names of
/// attributes.
/// </summary>
internal sealed class OdbRecords(SourceText source, bool isMetric, CancellationToken cancellation)
{
    private readonly ArraySegment<byte> _bytes = source.Utf8.AsSegment();
    private readonly Dictionary<string, int> _attributeNumbers = [];
    private int _start;
    private int _keywordEnd;
    private int _position;
    private int _end = -1;

    public bool IsMetric { get; private set; } = isMetric;

    /// <summary>The index at which the record starts.</summary>
    public int Start => _start;

    public ReadOnlySpan<byte> Keyword => _bytes.AsSpan(_start.._keywordEnd);

    /// <summary>Whether the record has a line end, which the last one of a file that is cut off has not.</summary>
    public bool IsTerminated => _end < _bytes.Count;

    public bool HasField
    {
        get
        {
            SkipBlanks();
            return _position < _end && _bytes[_position] != ';';
        }
    }

    public bool HasOpenQuote => _bytes.AsSpan(_position.._end).Count((byte)'\'') == 1;

    public bool IsAtNumber =>
        HasField && _bytes[_position] is (>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.';

    public bool Next()
    {
        while (_end + 1 < _bytes.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            _position = _end + 1;
            _end = _bytes.AsSpan(_position).IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var length
                ? _position + length
                : _bytes.Count;
            if (HasField && _bytes[_position] != '#')
            {
                _start = _position;
                Word();
                _keywordEnd = _position;
                if (!TakeShared())
                {
                    return true;
                }
            }
        }

        _start = _keywordEnd = _position = _end = _bytes.Count;
        return false;
    }

    public ReadOnlySpan<byte> Word()
    {
        SkipBlanks();
        var start = _position;
        while (_position < _end && _bytes[_position] is > (byte)' ' and not (byte)';')
        {
            _position++;
        }

        return _bytes.AsSpan(start.._position);
    }

    public string Text() => Encoding.UTF8.GetString(Word());

    /// <summary>All the fields that are left, as one text.</summary>
    public string Fields()
    {
        var rest = _bytes.AsSpan(_position.._end);
        return Encoding.UTF8.GetString(rest.IndexOf((byte)';') is >= 0 and var end ? rest[..end] : rest).Trim();
    }

    /// <summary>The whole record, its keyword included.</summary>
    public string Line() => Encoding.UTF8.GetString(_bytes.AsSpan(_start.._end)).Trim();

    /// <summary>The rest of the line or, if it has quotes, what stands between the outermost.</summary>
    public string Quoted()
    {
        var rest = _bytes.AsSpan(_position.._end);
        var first = rest.IndexOf((byte)'\'');
        var last = rest.LastIndexOf((byte)'\'');
        return Encoding.UTF8.GetString(last > first ? rest[(first + 1)..last] : rest[(first + 1)..]).Trim();
    }

    public int Integer() => Integer(Word());

    public int Integer(ReadOnlySpan<byte> word) =>
        Utf8Parser.TryParse(word, out int value, out var used) && used == word.Length
            ? value
            : throw Expected("a whole number", word);

    public double Number()
    {
        var word = Word();
        return PlainDecimal(word)
            ?? (
                Utf8Parser.TryParse(word, out double value, out var used)
                && used == word.Length
                && double.IsFinite(value)
                    ? value
                    : throw Expected("a number", word)
            );
    }

    /// <summary>A length in millimetres.</summary>
    public double Length() => ToMillimetres(Number());

    public double ToMillimetres(double length) => Bounded(length * (IsMetric ? 1 : 25.4));

    public double Bounded(double millimetres) =>
        Math.Abs(millimetres) <= Limits.Millimetres
            ? millimetres
            : throw source.ErrorAtByte(
                _start,
                Errors.OverLimit,
                $"A length is more than {Limits.Millimetres / 1000} m."
            );

    public Point Point() => new(Length(), Length());

    /// <summary>Whether the next field is the first of two letters, one of which it must be.</summary>
    public bool Flag(char yes, char no) =>
        Word() switch
        {
            [var letter] when char.ToUpperInvariant((char)letter) == yes => true,
            [var letter] when char.ToUpperInvariant((char)letter) == no => false,
            var other => throw Expected($"{yes} or {no}", other),
        };

    /// <summary>
    /// The value that the record gives an attribute: empty for one that is only set, and null for one that is not.
    /// </summary>
    public string? Attribute(string name)
    {
        var rest = _bytes.AsSpan(_position.._end);
        if (!_attributeNumbers.TryGetValue(name, out var number) || rest.IndexOf((byte)';') is not (>= 0 and var start))
        {
            return null;
        }

        rest = rest[(start + 1)..];
        rest = rest.IndexOf((byte)';') is >= 0 and var end ? rest[..end] : rest;
        foreach (var range in rest.Split((byte)','))
        {
            var item = rest[range].Trim(" \t"u8);
            if (Utf8Parser.TryParse(item, out int own, out var used) && own == number)
            {
                return Encoding.UTF8.GetString(item[used..].TrimStart((byte)'='));
            }
        }

        return null;
    }

    public InputException Error(string message) => IsTerminated ? ErrorAt(_start, message) : CutOff(message);

    public InputException ErrorAt(int index, string message) =>
        source.ErrorAtByte(index, "odb.syntax", message, Errors.ExportAgain);

    /// <summary>An error at the end of the member.</summary>
    public InputException CutOff(string cause) =>
        source.ErrorAtByte(_bytes.Count, Errors.CutOff, $"The file is cut off. {cause}", Errors.ExportAgain);

    public InputException OverLimit(string message) => source.ErrorAtByte(_start, Errors.OverLimit, message);

    public InputException Unknown() =>
        Error($"{Errors.Quote(Encoding.UTF8.GetString(Keyword))} is not a valid record here.");

    private InputException Expected(string what, ReadOnlySpan<byte> found) =>
        Error(
            $"Expected {what}, found {(found.IsEmpty ? "nothing more" : Errors.Quote(Encoding.UTF8.GetString(found)))}."
        );

    /// <summary>
    /// Most of a job is short decimals, which this reads faster than the framework. Up to 15 digits and their power of
    /// ten are both exact in a double, so the quotient is the same correctly rounded number.
    /// </summary>
    private static double? PlainDecimal(ReadOnlySpan<byte> word)
    {
        var digits = word is [(byte)'-', .. var unsigned] ? unsigned : word;
        var whole = 0L;
        var divisor = 1L;
        var hasPoint = false;
        if (digits.Length > 15 || digits is [] or [(byte)'.'])
        {
            return null;
        }

        foreach (var character in digits)
        {
            if (char.IsAsciiDigit((char)character))
            {
                whole = (whole * 10) + (character - '0');
                divisor = hasPoint ? divisor * 10 : 1;
            }
            else if (character == '.' && !hasPoint)
            {
                hasPoint = true;
            }
            else
            {
                return null;
            }
        }

        return (double)(digits.Length < word.Length ? -whole : whole) / divisor;
    }

    private bool TakeShared()
    {
        switch (Keyword)
        {
            case [(byte)'@', .. var number]:
                _attributeNumbers[Text()] = Integer(number);
                return true;
            case [(byte)'&', ..] or [(byte)'I', (byte)'D', (byte)'=', ..]:
                return true;
            case [(byte)'U', ..] when Keyword.Length == 1 || Keyword.StartsWith("UNITS"u8):
                IsMetric = Line()
                    .ToUpperInvariant()
                    .Split([' ', '=', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
                {
                    [_, "MM"] => true,
                    [_, "INCH"] => false,
                    _ => throw Error("The units are neither MM nor INCH."),
                };
                return true;
            default:
                return false;
        }
    }

    private void SkipBlanks()
    {
        while (_position < _end && _bytes[_position] <= ' ')
        {
            _position++;
        }
    }
}
