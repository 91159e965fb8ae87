using System.Globalization;
using System.Text;
using Fluid;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// What happens to text that a template writes with no filter for its format. That format is unknown, so all but a few characters are
/// percent-encoded: the result is one word in any language, and two names never become one.
/// </summary>
internal sealed class NameEncoder(string punctuation)
{
    public static NameEncoder ForText { get; } = new("_.+-/");

    public static NameEncoder ForFileNames { get; } = new("_.+-");

    public static NameEncoder Of(TemplateContext context) => (NameEncoder)context.AmbientValues[nameof(NameEncoder)];

    public void AttachTo(TemplateContext context) => context.AmbientValues[nameof(NameEncoder)] = this;

    public string Encode(FluidValue value) =>
        value switch
        {
            ArrayValue list => string.Concat(list.Values.Select(Encode)),
            StringValue { Encode: true } => Encode(value.ToStringValue()),
            _ => value.ToStringValue(),
        };

    public string Encode(string name)
    {
        // As in CSV, +5V stays as it is, and -A1+B1 does not become a formula.
        var isFormula = name is ['+' or '-', .. var rest] && !rest.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.');
        var text = new StringBuilder(name.Length);
        var previous = '\0';
        foreach (var c in Encoding.UTF8.GetBytes(name).Select(code => (char)code))
        {
            // "//" starts a comment in SVF and in much else.
            var isPlain =
                (char.IsAsciiLetterOrDigit(c) || punctuation.Contains(c))
                && !(isFormula && text.Length == 0)
                && (previous, c) != ('/', '/');
            _ = isPlain ? text.Append(c) : text.Append(CultureInfo.InvariantCulture, $"%{(int)c:X2}");
            previous = c;
        }

        return text.ToString();
    }
}
