using System.Globalization;
using System.Text.RegularExpressions;
using Fluid;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Template;

/// <summary>A parsed template. Whatever goes wrong in it is reported with its name and line.</summary>
internal sealed partial class LiquidTemplate
{
    private static readonly MeteredParser Parser = new();
    private static readonly Fluid.TemplateOptions Engine = TemplateFilters.AddTo(new Fluid.TemplateOptions());

    private readonly string _name;
    private readonly IFluidTemplate _template;

    /// <exception cref="InputException">It is not valid Liquid.</exception>
    public LiquidTemplate(TextFile file)
    {
        _name = file.Name;
        if (!Parser.TryParse(file.Text, out _template, out var error))
        {
            throw SyntaxError(error);
        }
    }

    public string Render(IReadOnlyDictionary<string, object> variables, NameEncoder encoder, WorkMeter meter)
    {
        var context = new TemplateContext(Engine);
        encoder.AttachTo(context);
        meter.AttachTo(context);
        meter.Line = null;
        foreach (var (name, value) in variables)
        {
            context.SetValue(name, ModelValue.From(value));
        }

        using var text = new MeteredWriter(meter);
        try
        {
            // Neither the engine nor the model is really asynchronous, so this does not block.
            _template.RenderAsync(text, NullEncoder.Default, context).AsTask().GetAwaiter().GetResult();
            return text.ToString();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw Error("template.failed", failure.Message, meter.Line);
        }
    }

    /// <param name="message">The parser's message, which usually gives the line and column after the cause.</param>
    private InputException SyntaxError(string message)
    {
        var match = ParserMessage().Match(message);
        var cause = match.Success ? match.Groups["cause"].Value : message;
        int? line = match.Success ? int.Parse(match.Groups["line"].Value, CultureInfo.InvariantCulture) : null;
        return Error("template.syntax", cause, line);
    }

    private InputException Error(string code, string cause, int? line) =>
        new(
            new Finding(Severity.Error, code, cause.ReplaceLineEndings(" ").TrimEnd('.', ' ') + ".")
            {
                File = _name,
                Line = line,
            }
        );

    [GeneratedRegex(@"\A(?<cause>.*?) at \((?<line>\d+):\d+\)", RegexOptions.Singleline)]
    private static partial Regex ParserMessage();
}
