using System.Xml;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Text;

/// <summary>The wording that the readers' errors share.</summary>
internal static class Errors
{
    public const string CutOff = "input.cut-off";
    public const string OverLimit = "input.over-limit";
    public const string ExportAgain = "Export or copy the file again.";

    public static InputException At(
        string? path,
        int? line,
        int? column,
        string code,
        string message,
        string? remedy = null
    ) =>
        new(
            new Finding(Severity.Error, code, message)
            {
                File = path,
                Line = line,
                Column = column,
                Remedy = remedy,
            }
        );

    public static InputException In(string? path, string code, string message, string? remedy = null) =>
        At(path, null, null, code, message, remedy);

    /// <summary>The error's first finding, as a warning.</summary>
    public static Finding AsWarning(this InputException error) =>
        error.Findings[0] with
        {
            Severity = Severity.Warning,
        };

    public static InputException TooLarge(string path, int limit) =>
        In(path, OverLimit, $"The file is larger than {limit >> 20} MB, the limit for this type of file.");

    /// <summary>A piece of a bad file, short enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..37]}...'";

    /// <summary>The framework's message, less the place that it ends with.</summary>
    public static string CauseOf(XmlException bad) =>
        bad.Message.LastIndexOf(" Line ", StringComparison.Ordinal) is > 0 and var end
            ? bad.Message[..end]
            : bad.Message;
}
