using System.Xml;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>Reads the XML form of a netlist into the same tree as the S-expression form.</summary>
internal sealed class XmlNetlistParser(SourceText source)
{
    private int _line = 1;
    private int _lineStart;

    public NetlistItem Parse()
    {
        // The declaration must come first, but a blank line before it does no harm.
        var text = source.Text.TrimStart();
        _lineStart = source.Text.Length - text.Length;
        try
        {
            using var reader = SafeXml.Open(new StringReader(text));
            reader.MoveToContent();
            var root = Element(reader);
            reader.Read();
            return root;
        }
        catch (XmlException bad)
        {
            var index = bad.LineNumber > 0 ? Index(bad.LineNumber, bad.LinePosition) : source.Text.Length;
            throw text.AsSpan().TrimEnd().EndsWith("</export>")
                ? source.ErrorAt(
                    index,
                    "kicad.syntax",
                    $"The XML is garbled: {Errors.CauseOf(bad)}",
                    Errors.ExportAgain
                )
                : source.ErrorAt(
                    index,
                    Errors.CutOff,
                    "The file is cut off: it does not end with </export>.",
                    Errors.ExportAgain
                );
        }
    }

    private NetlistItem Element(XmlReader reader)
    {
        var place = (IXmlLineInfo)reader;
        var name = reader.Name;
        var index = Index(place.LineNumber, place.LinePosition);
        var isEmpty = reader.IsEmptyElement;
        if (reader.Depth >= Limits.Depth)
        {
            throw source.ErrorAt(index, Errors.OverLimit, $"Elements are nested more than {Limits.Depth} deep.");
        }

        List<NetlistItem> children = [];
        while (reader.MoveToNextAttribute())
        {
            children.Add(new NetlistItem(reader.Name, reader.Value, index, []));
        }

        string? value = null;
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                children.Add(Element(reader));
            }
            else
            {
                value ??= reader.Value.Trim();
            }
        }

        return new NetlistItem(name, value ?? "", index, children);
    }

    private int Index(int line, int column)
    {
        for (; _line < line; _line++)
        {
            _lineStart = source.Text.IndexOf('\n', _lineStart) + 1;
        }

        return _lineStart + Math.Max(column - 1, 0);
    }
}
