using System.Xml;

namespace ToolchainBridge.Formats.Text;

internal static class SafeXml
{
    /// <summary>
    /// A pattern for what may come before the root element: declarations, comments and a document type.
    /// </summary>
    public const string PrologPattern = @"^(?>\s*(<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>))*";

    // A document type is skipped unread, so no entity is defined, expanded or fetched.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        IgnoreProcessingInstructions = true,
        CheckCharacters = false,
        CloseInput = true,
    };

    /// <summary>A reader that never reaches outside the text, and closes it when it is done.</summary>
    public static XmlReader Open(TextReader text) => XmlReader.Create(text, Settings);
}
