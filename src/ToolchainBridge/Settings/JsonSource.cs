using System.Text;
using System.Text.Json;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Settings;

/// <summary>A parsed JSON file that knows the line and column of each key.</summary>
internal sealed class JsonSource
{
    private static readonly JsonReaderOptions Dialect = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private readonly byte[] _text;
    private readonly List<int> _lineStarts = [0];
    private readonly Dictionary<string, int> _offsets = [];

    private JsonSource(string file, string text)
    {
        File = file;
        _text = Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
        _lineStarts.AddRange(Enumerable.Range(1, _text.Length).Where(offset => _text[offset - 1] == '\n'));
    }

    public string File { get; }

    public JsonElement Root { get; private set; }

    public JsonPlace Top => new("", this);

    /// <exception cref="InputException">The file is not JSON.</exception>
    public static JsonSource Parse(DesignFile file)
    {
        var source = new JsonSource(file.Path, TextDecoder.Decode(file));
        source.Read();
        return source;
    }

    public (int Line, int Column)? PositionOf(string path) =>
        _offsets.TryGetValue(path, out var offset) ? PositionAt(offset) : null;

    /// <summary>
    /// Gives a finding about a key the file and line of that key or, if the file lacks it, of the nearest key above.
    /// </summary>
    public Finding Locate(Finding finding)
    {
        if (finding is not { Setting: { } key, File: null })
        {
            return finding;
        }

        var keyAndAbove = _offsets.Where(entry => IsAtOrAbove(entry.Key, key));
        var nearest = keyAndAbove.MaxBy(entry => (entry.Key.Length, entry.Key == key));
        var (line, column) = PositionAt(nearest.Value);
        return finding with { File = File, Line = line, Column = column };
    }

    /// <summary>Whether a path, such as <c>scan.parts</c>, is the key itself or a section that contains it.</summary>
    private static bool IsAtOrAbove(string path, string key)
    {
        if (!key.StartsWith(path, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return path.Length == 0 || path.Length == key.Length || key[path.Length] is '.' or '[';
    }

    private void Read()
    {
        var reader = new Utf8JsonReader(_text, Dialect);
        var fromStart = reader;
        try
        {
            reader.Read();
            _offsets[""] = (int)reader.TokenStartIndex;
            Index(ref reader, Top);
            reader.Read(); // Throws on anything after the value.
            Root = JsonElement.ParseValue(ref fromStart);
        }
        catch (JsonException bad)
        {
            var line = (int)Math.Min(bad.LineNumber ?? 0, _lineStarts.Count - 1);
            throw SyntaxError(
                (int)Math.Min(_lineStarts[line] + (bad.BytePositionInLine ?? 0), _text.Length),
                EndsEarly(),
                bad.Message
            );
        }
        catch (InvalidOperationException)
        {
            throw SyntaxError((int)reader.TokenStartIndex, endsEarly: false, "A \\u escape names half of a character.");
        }
    }

    private void Index(ref Utf8JsonReader reader, JsonPlace place)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                var child = place.Key(reader.GetString()!);
                _offsets[child.Path] = (int)reader.TokenStartIndex;
                reader.Read();
                Index(ref reader, child);
            }
        }
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            for (var index = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
            {
                _offsets[place.Item(index).Path] = (int)reader.TokenStartIndex;
                Index(ref reader, place.Item(index));
            }
        }
        else if (reader.TokenType == JsonTokenType.String)
        {
            _ = reader.GetString(); // Unescapes it, so that a bad escape is met here.
        }
    }

    /// <summary>Whether the text would be right if more followed.</summary>
    private bool EndsEarly()
    {
        var reader = new Utf8JsonReader(
            _text.AsSpan().TrimEnd("\n\t "u8),
            isFinalBlock: false,
            new JsonReaderState(Dialect)
        );
        try
        {
            while (reader.Read()) { }

            return reader.CurrentDepth > 0
                || reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private InputException SyntaxError(int offset, bool endsEarly, string readerMessage)
    {
        var found = Encoding.UTF8.GetString(_text, offset, Math.Min(4, _text.Length - offset)).FirstOrDefault();
        var (cause, remedy) = found switch
        {
            _ when endsEarly && _offsets.Count == 0 => ("The file is empty.", "It must hold at least {}."),
            _ when endsEarly => ("The file ends before its last bracket or quote is closed.", "It may be cut off."),
            _ when _text.AsSpan(0, offset).EndsWith("\\"u8)
                    || readerMessage.Contains("hex digit", StringComparison.Ordinal) => (
                "A backslash starts an escape in JSON.",
                "In a path, write / or \\\\."
            ),
            '\'' or '‘' or '’' or '“' or '”' or '„' => (
                $"JSON does not accept {found} as a quote.",
                "Write straight double quotes (\")."
            ),
            > '~' => (
                $"This is not valid JSON: the character U+{(int)found:X4} is outside quotes.",
                "Delete it, or retype the line."
            ),
            _ => ($"This is not valid JSON: {readerMessage.Split(" LineNumber:")[0]}", (string?)null),
        };
        var (line, column) = PositionAt(offset);
        return new InputException(
            new Finding(Severity.Error, "settings.syntax", cause)
            {
                File = File,
                Line = line,
                Column = column,
                Remedy = remedy,
            }
        );
    }

    private (int Line, int Column) PositionAt(int offset)
    {
        var found = _lineStarts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return (line + 1, Encoding.UTF8.GetCharCount(_text, _lineStarts[line], offset - _lineStarts[line]) + 1);
    }
}
