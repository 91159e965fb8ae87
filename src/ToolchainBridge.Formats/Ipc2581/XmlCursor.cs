using System.Globalization;
using System.Text;
using System.Xml;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// Walks forward through the elements of the file. No tree is built, and what is not asked for is skipped.
/// </summary>
internal sealed class XmlCursor : IDisposable
{
    private readonly SourceText _source;
    private readonly CancellationToken _cancellation;
    private readonly XmlReader _reader;
    private readonly int _blankLines;
    private double _millimetresPerUnit = double.NaN;

    public XmlCursor(SourceText source, CancellationToken cancellation)
    {
        // The declaration must come first, but a blank line before it does no harm.
        var start = source.Utf8.Span.IndexOfAnyExcept(" \t\r\n"u8);
        _source = source;
        _cancellation = cancellation;
        _blankLines = source.Utf8.Span[..start].Count((byte)'\n');
        _reader = SafeXml.Open(new StreamReader(source.Utf8[start..].AsStream(), Encoding.UTF8, false, 16 << 10));
    }

    /// <summary>An attribute of the element at hand.</summary>
    public string? this[string attribute] => _reader.GetAttribute(attribute);

    public void MoveToRoot()
    {
        while (Read() && _reader.NodeType != XmlNodeType.Element) { }
    }

    /// <summary>Reads what follows the root, where a second copy of the file, say, would be an error.</summary>
    public void MoveToEnd()
    {
        while (Read()) { }
    }

    /// <summary>Moves to each child of the element at hand in turn, and gives its name.</summary>
    public IEnumerable<string> Children()
    {
        var depth = _reader.Depth;
        var isEmpty = _reader.IsEmptyElement;
        while (!isEmpty && Read() && _reader.Depth > depth)
        {
            if (_reader.NodeType == XmlNodeType.Element && _reader.Depth == depth + 1)
            {
                yield return _reader.LocalName;
            }
        }
    }

    /// <summary>Moves to each child of one name.</summary>
    public IEnumerable<string> Children(string name) => Children().Where(child => child == name);

    /// <summary>Takes the units that the element at hand states for the lengths that follow.</summary>
    public void ReadUnits() =>
        _millimetresPerUnit = this["units"]?.ToUpperInvariant() switch
        {
            "MILLIMETER" => 1,
            "MICRON" => 0.001,
            "INCH" => 25.4,
            _ => throw Error($"The units of {_reader.LocalName} are not MILLIMETER, MICRON or INCH."),
        };

    public string Text(string attribute) => this[attribute] ?? throw Error($"{_reader.LocalName} has no {attribute}.");

    public bool Is(string attribute, string value) => value.Equals(this[attribute], StringComparison.OrdinalIgnoreCase);

    public bool? Flag(string attribute) =>
        this[attribute]?.ToUpperInvariant() is { } text ? text is "TRUE" or "1" : null;

    public double Number(string attribute, double? otherwise = null)
    {
        if ((otherwise is null ? Text(attribute) : this[attribute]) is not { } text)
        {
            return otherwise!.Value;
        }

        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : throw Error($"The {attribute} of {_reader.LocalName} is {Errors.Quote(text)}, which is not a number.");
    }

    /// <summary>A length in millimetres.</summary>
    public double Length(string attribute, double? otherwise = null) =>
        (Number(attribute, otherwise) * _millimetresPerUnit) switch
        {
            double.NaN => throw Error("A length comes before its units are stated."),
            var length when Math.Abs(length) <= Limits.Millimetres => length,
            _ => throw Error($"A length is more than {Limits.Millimetres / 1000} m.", Errors.OverLimit),
        };

    public Point Point(string x = "x", string y = "y") => new(Length(x), Length(y));

    public InputException Error(string message, string code = "ipc2581.syntax")
    {
        var place = (IXmlLineInfo)_reader;
        return Errors.At(
            _source.Path,
            place.LineNumber + _blankLines,
            place.LinePosition,
            code,
            message,
            Errors.ExportAgain
        );
    }

    public void Dispose() => _reader.Dispose();

    private bool Read()
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            var hasNode = _reader.Read();
            if (hasNode && _reader.Depth >= Limits.Depth)
            {
                throw Error($"Elements are nested more than {Limits.Depth} deep.", Errors.OverLimit);
            }

            return hasNode;
        }
        catch (XmlException bad)
        {
            var text = _source.Utf8.Span;
            var message = $"The XML is garbled: {Errors.CauseOf(bad)}";
            throw text.TrimEnd(" \t\r\n"u8).EndsWith("IPC-2581>"u8)
                ? Errors.At(
                    _source.Path,
                    bad.LineNumber + _blankLines,
                    bad.LinePosition,
                    "ipc2581.syntax",
                    message,
                    Errors.ExportAgain
                )
                : _source.ErrorAtByte(
                    text.Length,
                    Errors.CutOff,
                    "The file is cut off: it does not end with </IPC-2581>.",
                    Errors.ExportAgain
                );
        }
    }
}
