using System.Text.Json;
using ToolchainBridge.Bist;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Activity;

/// <summary>
/// Reads <c>{"lines": [names], "switching": [p], "together": [[p]]}</c>, with every error at its line.
/// </summary>
internal sealed class ProfileReader
{
    private const string Code = "activity.bad-profile";
    private const string Shape =
        "A profile has the form {\"lines\": [names], "
        + "\"switching\": [probabilities], \"together\": [[probabilities]]}.";

    private readonly SourceText _source;
    private readonly Dictionary<string, int> _keys = [];
    private readonly HashSet<string> _names = [];
    private readonly List<int> _rowStarts = [];
    private List<string>? _lines;
    private List<double>? _switching;
    private List<IReadOnlyList<double?>>? _together;

    private ProfileReader(SourceText source) => _source = source;

    private delegate T ReadItem<T>(ref Utf8JsonReader json);

    public static ActivityProfile Read(DesignFile file)
    {
        var reader = new ProfileReader(SourceText.Of(file));
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var json = new Utf8JsonReader(reader._source.Utf8.Span, options);
        try
        {
            reader.ReadObject(ref json);
        }
        catch (Exception bad) when (bad is JsonException or InvalidOperationException)
        {
            throw Errors.At(
                file.Path,
                (int?)(bad as JsonException)?.LineNumber + 1,
                null,
                Code,
                "This is not valid JSON.",
                Shape
            );
        }

        return reader.Profile();
    }

    private void ReadObject(ref Utf8JsonReader json)
    {
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
        {
            throw Error(json.TokenStartIndex, "The file is neither a switching profile nor a VCD dump.", Shape);
        }

        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var key = json.GetString()!;
            var start = (int)json.TokenStartIndex;
            if (!_keys.TryAdd(key, start))
            {
                throw Error(start, $"{Errors.Quote(key)} is given twice.");
            }

            json.Read();
            ReadValue(ref json, key, start);
        }

        // Throws when anything follows the object.
        json.Read();
    }

    private void ReadValue(ref Utf8JsonReader json, string key, int start)
    {
        switch (key)
        {
            case "lines":
                _lines = List(ref json, Name);
                break;
            case "switching":
                _switching = List(ref json, Chance);
                break;
            case "together":
                _together = json.TokenType == JsonTokenType.Null ? null : List(ref json, Row);
                break;
            case "version" when json.TokenType != JsonTokenType.Number || json.GetDouble() != 1:
                throw Error(start, "The profile's version is not 1.", "It needs a newer ToolchainBridge.");
            case "version" or "$schema":
                json.Skip();
                break;
            default:
                throw Error(start, $"{Errors.Quote(key)} is not a key of a profile.", Shape);
        }
    }

    private List<T> List<T>(ref Utf8JsonReader json, ReadItem<T> read)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            throw Error(json.TokenStartIndex, "A list was expected.", Shape);
        }

        List<T> items = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            items.Add(
                items.Count < ActivityProfile.MaxLines
                    ? read(ref json)
                    : throw Error(json.TokenStartIndex, $"A profile can have at most {ActivityProfile.MaxLines} lines.")
            );
        }

        return items;
    }

    private string Name(ref Utf8JsonReader json)
    {
        var name =
            json.TokenType == JsonTokenType.String
                ? json.GetString()!
                : throw Error(json.TokenStartIndex, "A name in quotes was expected.");
        return _names.Add(name)
            ? name
            : throw Error(json.TokenStartIndex, $"Line {Errors.Quote(name)} is listed twice.");
    }

    private double Chance(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.Number && json.GetDouble() is >= 0 and <= 1 and var chance
            ? chance
            : throw Error(json.TokenStartIndex, "A probability from 0 to 1 was expected.");

    private IReadOnlyList<double?> Row(ref Utf8JsonReader json)
    {
        _rowStarts.Add((int)json.TokenStartIndex);
        return
        [
            .. List(ref json, double? (ref item) => item.TokenType == JsonTokenType.Null ? null : Chance(ref item)),
        ];
    }

    private ActivityProfile Profile()
    {
        if (_lines is not [_, ..] || _switching is null)
        {
            throw Errors.In(
                _source.Path,
                Code,
                $"The profile has no \"{(_lines is [_, ..] ? "switching" : "lines")}\" list.",
                Shape
            );
        }

        var together = _together
            ?? [.. Enumerable.Repeat<IReadOnlyList<double?>>(new double?[_lines.Count], _lines.Count)];
        Expect(_switching.Count, "switching", _keys["switching"]);
        Expect(together.Count, "together", _keys.GetValueOrDefault("together"));
        foreach (var (row, start) in together.Zip(_rowStarts))
        {
            Expect(row.Count, "This row of together", start);
        }

        return new ActivityProfile(_lines, _switching, together);

        void Expect(int count, string what, int start)
        {
            if (count != _lines.Count)
            {
                throw Error(start, $"{what} needs {_lines.Count} entries, one for each line, but has {count}.");
            }
        }
    }

    private InputException Error(long at, string message, string? remedy = null) =>
        _source.ErrorAtByte((int)at, Code, message, remedy);
}
