using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>
/// HTML, made from an interpolated string. What is written in the source stands as it is and every string put into it
/// is escaped, so a name from a design cannot become markup by being forgotten.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (8 * formattedCount));

    public static Markup None => new(0, 0);

    public static Markup If(bool condition, Markup markup) => condition ? markup : None;

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> markupOf)
    {
        var all = None;
        foreach (var item in items)
        {
            all.AppendFormatted(markupOf(item));
            all.AppendLiteral("\n");
        }

        return all;
    }

    public void AppendLiteral(string html) => _text.Append(html);

    public void AppendFormatted(Markup markup) => _text.Append(markup._text);

    public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(double number, string format = "0.##") =>
        _text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => _text.ToString();
}
