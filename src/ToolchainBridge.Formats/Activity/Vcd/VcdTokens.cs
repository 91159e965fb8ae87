using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// The words of a dump, read through one buffer. VCD is free-format: any white space parts them (IEEE 1364-2005, 18.2).
/// </summary>
internal sealed class VcdTokens
{
    // The longest word is the value of the widest vector.
    private const int LongestWord = 1 << 20;

    private readonly char[] _characters = new char[2 * LongestWord];
    private readonly byte[] _bytes = new byte[1 << 16];
    private readonly Stream _content;
    private readonly Decoder _decoder;
    private readonly CancellationToken _cancellation;
    private int _position;
    private int _end;
    private long _line = 1;

    /// <param name="head">The bytes already taken from <paramref name="content"/>.</param>
    public VcdTokens(string path, byte[] head, Stream content, CancellationToken cancellation)
    {
        Path = path;
        _content = content;
        _cancellation = cancellation;
        _decoder = (TextDecoder.WideEncoding(head) ?? Encoding.UTF8).GetDecoder();
        _end = _decoder.GetChars(head, _characters, flush: false);
        _position = _end - _characters.AsSpan(0, _end).TrimStart('\uFEFF').Length;
    }

    public string Path { get; }

    /// <summary>Whether the last word ran to the very end of the file, and so may have been cut short.</summary>
    public bool IsAtEnd { get; private set; }

    /// <summary>The next word, valid until the one after it is read; empty at the end.</summary>
    public ReadOnlySpan<char> Next()
    {
        do
        {
            for (; _position < _end && _characters[_position] <= ' '; _position++)
            {
                _line += _characters[_position] == '\n' ? 1 : 0;
            }
        } while (_position == _end && Refill());

        var length = 0;
        do
        {
            while (_position + length < _end && _characters[_position + length] > ' ')
            {
                length++;
            }
        } while (_position + length == _end && Refill());

        _position += length;
        return _characters.AsSpan(_position - length, length);
    }

    /// <summary>The words up to the next <c>$end</c>, of which only the first few are kept.</summary>
    public List<string> Section()
    {
        List<string> words = [];
        for (var word = Next(); word is not "$end" && !word.IsEmpty; word = Next())
        {
            if (words.Count < 16)
            {
                words.Add(word.ToString());
            }
        }

        return words;
    }

    public InputException Error(string message, string? remedy = null) =>
        Errors.At(Path, (int)Math.Min(_line, int.MaxValue), null, "activity.bad-vcd", message, remedy);

    private bool Refill()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_end - _position > LongestWord)
        {
            throw Error($"A word is longer than {LongestWord} characters.");
        }

        _characters.AsSpan(_position.._end).CopyTo(_characters);
        _end = _end - _position;
        _position = 0;
        var length = _content.Read(_bytes);
        _end += _decoder.GetChars(_bytes.AsSpan(0, length), _characters.AsSpan(_end), flush: false);
        IsAtEnd = length == 0;
        return !IsAtEnd;
    }
}
