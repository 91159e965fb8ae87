using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Template;

internal sealed record TemplateOptions : IValidatableObject
{
    [Description("The Liquid template: the path of a file, or the name of a shipped example.")]
    public required TextFile Template { get; init; }

    [Description("Whether to write one file for the design, for each probe route, or for each scan chain.")]
    public TemplateScope ForEach { get; init; }

    [Description(
        "The output file's name, which is itself a template. "
            + "The default is the template's name without .liquid, with any side or chain in front."
    )]
    [MinLength(1)]
    public string? FileName { get; init; }

    [Description(
        "The encoding, such as utf-8, utf-16, us-ascii, windows-1252 or shift_jis. "
            + "A character that it cannot represent is an error."
    )]
    public string Encoding { get; init; } = "utf-8";

    [Description("Whether a file in a Unicode encoding starts with a byte-order mark.")]
    public bool ByteOrderMark { get; init; }

    [Description("The line ending.")]
    public LineEnd LineEnd { get; init; }

    [Description(
        "The most steps that the template may take for one design. "
            + "A step is a statement, a value, an item of a list or 8 characters."
    )]
    [Range(1, 100_000_000)]
    public int MaxSteps { get; init; } = 10_000_000;

    /// <summary>The encoding, set to throw on a character that it lacks, or null if its name is unknown.</summary>
    public Encoding? FindEncoding()
    {
        try
        {
            var encode = EncoderFallback.ExceptionFallback;
            var decode = DecoderFallback.ExceptionFallback;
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
