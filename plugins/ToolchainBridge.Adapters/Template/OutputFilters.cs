using System.Globalization;
using System.Net;
using System.Text.Json;
using Fluid;
using Fluid.Values;
using ToolchainBridge.Adapters.Csv;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// The filters that give text which is ready for the file, and which <see cref="NameEncoder"/> therefore leaves alone.
/// </summary>
internal static class OutputFilters
{
    private const int WidestColumn = 1000;
    private const int MostDecimals = 12;
    private const int LongestInMessage = 200;

    public static IReadOnlyDictionary<string, Func<FluidValue, FilterArguments, string>> All { get; } =
        new Dictionary<string, Func<FluidValue, FilterArguments, string>>
        {
            ["csv"] = Csv,
            ["tcl"] = (input, _) => Tcl(input.ToStringValue()),
            ["json"] = (input, _) => Json(input),
            ["xml"] = (input, _) => Xml(input.ToStringValue()),
            ["fixed"] = Fixed,
            ["ljust"] = (input, arguments) => Column(input, arguments, (text, width) => text.PadRight(width)),
            ["rjust"] = (input, arguments) => Column(input, arguments, (text, width) => text.PadLeft(width)),
            ["join"] = Join,
        };

    private static string Encoded(FluidValue value) => NameEncoder.ForText.Encode(value);

    private static string Csv(FluidValue input, FilterArguments arguments)
    {
        var separator = arguments.At(0).ToStringValue() is [var given] ? given : ',';
        return CsvTable.Field(
            new CsvCell(input.ToStringValue(), IsNumber: input is NumberValue),
            separator,
            decimalMark: '.'
        );
    }

    /// <summary>
    /// One word in quotes. A \u escape means the same inside quotes, braces and comments, and in any encoding.
    /// </summary>
    private static string Tcl(string text)
    {
        const string Special = @"""\$[]{};";
        return $"\"{string.Concat(text.Select(Escape))}\"";

        static string Escape(char character) =>
            character is >= ' ' and <= '~' && !Special.Contains(character) ? $"{character}" : $"\\u{(int)character:X4}";
    }

    private static string Json(FluidValue value) =>
        value switch
        {
            ArrayValue list => $"[{string.Join(',', list.Values.Select(Json))}]",
            NumberValue or BooleanValue => value.ToStringValue(),
            NilValue => "null",
            _ => JsonSerializer.Serialize(value.ToStringValue()),
        };

    /// <summary>XML 1.0 has no way to write most control characters, so they become U+FFFD.</summary>
    private static string Xml(string text)
    {
        return string.Concat(WebUtility.HtmlEncode(text).Select(Escape));

        static string Escape(char character) =>
            character switch
            {
                '\t' or '\n' or '\r' => FormattableString.Invariant($"&#{(int)character};"),
                < ' ' or >= '\uFFFE' => "&#65533;",
                _ => $"{character}",
            };
    }

    private static string Fixed(FluidValue input, FilterArguments arguments)
    {
        // Liquid would treat a missing coordinate as 0.
        if (input is not NumberValue)
        {
            throw new InvalidOperationException("The filter \"fixed\" needs a number as its input.");
        }

        var number = input.ToNumberValue();
        var decimals = Count(arguments.At(0), MostDecimals, "The number of decimals");
        var text = Math.Round(number, decimals, MidpointRounding.AwayFromZero)
            .ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return arguments.At(1).ToStringValue() == "," ? text.Replace('.', ',') : text;
    }

    /// <summary>
    /// Pads text to a width. Longer text is an error, because a shortened name could equal another name, and the
    /// whole name would run into the next column.
    /// </summary>
    private static string Column(FluidValue input, FilterArguments arguments, Func<string, int, string> pad)
    {
        var text = Encoded(input);
        var width = Count(arguments.At(0), WidestColumn, "The width of a column");
        if (text.Length > width)
        {
            var shown = text[..Math.Min(text.Length, LongestInMessage)];
            throw new InvalidOperationException($"\"{shown}\" is wider than its column of {width} characters.");
        }

        return pad(text, width);
    }

    /// <summary>Each item is encoded, and the separator is not.</summary>
    private static string Join(FluidValue input, FilterArguments arguments) =>
        input is ArrayValue list
            ? string.Join(arguments.Count == 0 ? " " : arguments.At(0).ToStringValue(), list.Values.Select(Encoded))
            : Encoded(input);

    private static int Count(FluidValue argument, int most, string subject) =>
        argument is NumberValue && argument.ToNumberValue() is var count && count >= 0 && count <= most
            ? (int)count
            : throw new InvalidOperationException($"{subject} must be from 0 to {most}.");
}
