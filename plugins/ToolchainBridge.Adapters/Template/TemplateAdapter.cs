using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Template;

internal sealed class TemplateAdapter : Adapter<TemplateOptions>
{
    private const string Extension = ".liquid";

    public override string Name => "template";

    public override string Description => "Any text format, written by a Liquid template from the board and its tests.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        TemplateOptions options,
        CancellationToken cancellation
    )
    {
        var body = new LiquidTemplate(options.Template);
        var fileName = options.FileName is null ? null : new LiquidTemplate(new TextFile("fileName", options.FileName));
        var meter = new WorkMeter(options.MaxSteps, cancellation);
        var model = new TemplateModel(results);
        foreach (var (label, variables) in model.Files(options.ForEach))
        {
            var name = fileName?.Render(variables, NameEncoder.ForFileNames, meter)
                ?? DefaultName(options.Template, label);
            yield return new OutputFile(name, Encode(body.Render(variables, NameEncoder.ForText, meter), options));
        }
    }

    private static string DefaultName(TextFile template, string? label)
    {
        var name = template.Name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase)
            ? template.Name[..^Extension.Length]
            : template.Name;
        var prefix = label is null ? "" : NameEncoder.ForFileNames.Encode(label) + "-";
        var extension = Path.HasExtension(name) ? "" : ".txt";
        return prefix + name + extension;
    }

    private static byte[] Encode(string text, TemplateOptions options)
    {
        var encoding = options.FindEncoding()!;
        var lineEnd = options.LineEnd switch
        {
            LineEnd.Crlf => "\r\n",
            LineEnd.Cr => "\r",
            _ => "\n",
        };
        try
        {
            var bytes = encoding.GetBytes(text.Replace("\n", lineEnd, StringComparison.Ordinal));
            return options.ByteOrderMark ? [.. encoding.Preamble, .. bytes] : bytes;
        }
        catch (EncoderFallbackException failure)
        {
            var character = failure.IsUnknownSurrogate()
                ? $"{failure.CharUnknownHigh}{failure.CharUnknownLow}"
                : $"{failure.CharUnknown}";
            throw new InputException(
                new Finding(
                    Severity.Error,
                    "template.encoding",
                    $"The encoding {options.Encoding} cannot represent \"{character}\"."
                )
                {
                    File = options.Template.Name,
                    Remedy = "Choose another encoding, or write the name without a filter, which gives ASCII.",
                }
            );
        }
    }
}
