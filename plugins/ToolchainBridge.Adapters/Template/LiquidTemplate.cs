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
            var parts = ParserMessage().Match(error);
            throw parts.Success
                ? Error("template.syntax", parts.Groups["cause"].Value, int.Parse(parts.Groups["line"].Value, CultureInfo.InvariantCulture))
                : Error("template.syntax", error, line: null);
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
            // Nothing in the engine or the model waits, so this has finished by the time that it returns.
            _template.RenderAsync(text, NullEncoder.Default, context).AsTask().GetAwaiter().GetResult();
            return text.ToString();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw Error("template.failed", failure.Message, meter.Line);
        }
    }

    private InputException Error(string code, string cause, int? line) =>
        new(new Finding(Severity.Error, code, cause.ReplaceLineEndings(" ").TrimEnd('.', ' ') + ".") { File = _name, Line = line });

    [GeneratedRegex(@"\A(?<cause>.*?) at \((?<line>\d+):\d+\)", RegexOptions.Singleline)]
    private static partial Regex ParserMessage();
}
