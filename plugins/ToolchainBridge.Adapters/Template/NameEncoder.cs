using System.Globalization;
using System.Text;
using Fluid;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// Encodes the text that a template writes without a filter for its format. The format is unknown, so all but a few
/// characters are percent-encoded. The result is one word in any language, and different names stay different.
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
        var isFormula =
            name is ['+' or '-', .. var rest] && !rest.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.');
        var text = new StringBuilder(name.Length);
        var previous = '\0';
        foreach (var octet in Encoding.UTF8.GetBytes(name))
        {
            var character = (char)octet;
            var isAllowed = char.IsAsciiLetterOrDigit(character) || punctuation.Contains(character);
            var startsFormula = isFormula && text.Length == 0;

            // "//" starts a comment in SVF and in many other formats.
            var startsComment = previous == '/' && character == '/';
            if (isAllowed && !startsFormula && !startsComment)
            {
                text.Append(character);
            }
            else
            {
                text.Append(CultureInfo.InvariantCulture, $"%{octet:X2}");
            }

            previous = character;
        }

        return text.ToString();
    }
}
