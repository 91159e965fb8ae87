using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ToolchainBridge.Scan.Settings;

/// <summary>A limit on simultaneously switching outputs (SSOL): a count, or a share of the driven nets.</summary>
[JsonConverter(typeof(SwitchingLimitConverter))]
public sealed record SwitchingLimit
{
    private readonly decimal _amount;
    private readonly bool _isShare;

    private SwitchingLimit(decimal amount, bool isShare)
    {
        _amount = amount;
        _isShare = isShare;
    }

    public static SwitchingLimit Count(int outputs) => new(outputs, false);

    public static SwitchingLimit Share(decimal percent) => new(percent, true);

    /// <summary>Reads <c>12</c> or <c>10%</c>; null when the text is neither.</summary>
    public static SwitchingLimit? TryParse(string text)
    {
        text = text.Trim();
        if (text.EndsWith('%'))
        {
            var isNumber = decimal.TryParse(
                text[..^1].TrimEnd(),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var percent
            );
            return isNumber && percent is > 0 and <= 100 ? Share(percent) : null;
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0
            ? Count(count)
            : null;
    }

    /// <summary>The limit for a test of so many nets. A share is rounded down, but never to nothing.</summary>
    public int For(int drivenNets) => _isShare ? Math.Max(1, (int)(drivenNets * _amount / 100)) : (int)_amount;

    public override string ToString() => _amount.ToString(CultureInfo.InvariantCulture) + (_isShare ? "%" : "");

    private sealed class SwitchingLimitConverter : JsonConverter<SwitchingLimit>
    {
        public override SwitchingLimit Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.TokenType switch
            {
                JsonTokenType.Number
                    when reader.TryGetDecimal(out var count)
                        && count is >= 1 and <= int.MaxValue
                        && decimal.IsInteger(count) => Count((int)count),
                JsonTokenType.String when TryParse(reader.GetString()!) is { } limit => limit,
                _ => throw new JsonException("Expected a count of 1 or more, or a percentage such as \"10%\"."),
            };

        public override void Write(Utf8JsonWriter writer, SwitchingLimit value, JsonSerializerOptions options)
        {
            if (value._isShare)
            {
                writer.WriteStringValue(value.ToString());
            }
            else
            {
                writer.WriteNumberValue(value._amount);
            }
        }
    }
}
