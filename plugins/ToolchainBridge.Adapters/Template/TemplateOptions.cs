using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Template;

internal sealed record TemplateOptions : IValidatableObject
{
    [Description("The Liquid template: the path of a file, or the name of a shipped example.")]
    public required TextFile Template { get; init; }

    [Description("What one file is written for: the design, each probe route, or each scan chain.")]
    public TemplateScope ForEach { get; init; }

    [Description("The file's name, itself a template. By default the template's own without .liquid, after any side or chain.")]
    [MinLength(1)]
    public string? FileName { get; init; }

    [Description("The encoding, such as utf-8, utf-16, us-ascii, windows-1252 or shift_jis. A character that it lacks is an error.")]
    public string Encoding { get; init; } = "utf-8";

    [Description("Whether a file in a Unicode encoding starts with a byte-order mark.")]
    public bool ByteOrderMark { get; init; }

    [Description("What ends each line.")]
    public LineEnd LineEnd { get; init; }

    [Description("The most work for one design. A step is a statement, a value, an item of a list or 8 characters.")]
    [Range(1, 100_000_000)]
    public int MaxSteps { get; init; } = 10_000_000;

    /// <summary>The encoding, set to refuse what it cannot hold; null when there is none of that name.</summary>
    public Encoding? FindEncoding()
    {
        try
        {
            var (encode, decode) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            return CodePagesEncodingProvider.Instance.GetEncoding(Encoding, encode, decode)
                ?? System.Text.Encoding.GetEncoding(Encoding, encode, decode);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (FindEncoding() is not { } encoding)
        {
            yield return new($"there is no encoding called \"{Encoding}\".", [nameof(Encoding)]);
        }
        else if (ByteOrderMark && encoding.Preamble.IsEmpty)
        {
            yield return new($"{Encoding} has no byte-order mark.", [nameof(ByteOrderMark)]);
        }

        if (FaultOf(Template) is { } fault)
        {
            yield return new(fault, [nameof(Template)]);
        }

        if (FileName is not null && FaultOf(new TextFile("fileName", FileName)) is { } nameFault)
        {
            yield return new(nameFault, [nameof(FileName)]);
        }
    }

    private static string? FaultOf(TextFile template)
    {
        // A save that failed leaves an empty file, which must not reach a tester as an empty program.
        if (string.IsNullOrWhiteSpace(template.Text))
        {
            return $"{template.Name} is empty.";
        }

        try
        {
            _ = new LiquidTemplate(template);
            return null;
        }
        catch (InputException bad)
        {
            return bad.Message;
        }
    }
}
