using System.Text;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad;

/// <summary>The spellings that KiCad's boards and netlists share.</summary>
internal static class KiCadText
{
    /// <summary>
    /// Resolves a quoted string's escapes. Any other backslash stays, as old files hold Windows paths unescaped.
    /// </summary>
    public static string Unescape(string text)
    {
        // A lone backslash at the end shows that the writer escaped nothing.
        if (!text.Contains('\\') || int.IsOddInteger(text.Length - text.AsSpan().TrimEnd('\\').Length))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var isEscape = text[i] == '\\' && i + 1 < text.Length && text[i + 1] is '"' or '\\' or 'n';
            if (isEscape)
            {
                i++;
            }

            plain.Append(isEscape && text[i] == 'n' ? '\n' : text[i]);
        }

        return plain.ToString();
    }

    /// <summary>
    /// Reads the names of KiCad 6 and the short ones before. <c>+no_connect</c> only says that the pin is crossed out.
    /// </summary>
    public static PinType PinTypeOf(string name) =>
        name.Split('+')[0].ToLowerInvariant() switch
        {
            "input" => PinType.Input,
            "output" => PinType.Output,
            "bidirectional" or "bidi" => PinType.Bidirectional,
            "tri_state" or "3state" => PinType.ThreeState,
            "passive" => PinType.Passive,
            "power_in" => PinType.PowerIn,
            "power_out" => PinType.PowerOut,
            "open_collector" or "opencol" => PinType.OpenCollector,
            "open_emitter" or "openem" => PinType.OpenEmitter,
            "no_connect" or "notconnected" or "free" => PinType.NotConnected,
            _ => PinType.Unknown,
        };

    /// <summary>
    /// A pin's name, less the <c>_number</c> that KiCad 10 appends. A lone tilde is the old way to write no name.
    /// </summary>
    public static string PinFunction(string function, string number, int release)
    {
        var name =
            release >= 10 && function.EndsWith('_' + number, StringComparison.Ordinal)
                ? function[..^(number.Length + 1)]
                : function;
        return name == "~" ? "" : name;
    }

    /// <summary>The name that KiCad showed for an unnamed net in the years when it wrote only the net's code.</summary>
    public static string UnnamedNet(string code) => "N-" + code.PadLeft(6, '0');
}
