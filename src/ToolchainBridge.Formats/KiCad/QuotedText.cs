using System.Numerics;

namespace ToolchainBridge.Formats.KiCad;

/// <summary>
/// Finds the end of a quoted string, in bytes or characters. KiCad doubles its backslashes, but scripts and importers
/// write an overbar such as <c>"R\S\T\"</c> as it is, and its last backslash would then hide the closing quote.
/// </summary>
internal static class QuotedText
{
    /// <summary>
    /// The index after the closing quote of the string that the text starts with; 0 when it is never closed.
    /// </summary>
    public static int Length<T>(ReadOnlySpan<T> text)
        where T : struct, IBinaryInteger<T>
    {
        // KiCad ends a string on its own line, before a blank or a bracket. Failing that, an escaped quote which does
        // so ends it.
        var fallback = 0;
        for (var i = 1; i < text.Length; i++)
        {
            switch (At(text, i))
            {
                case '"':
                    return fallback == 0 || EndsWord(At(text, i + 1)) ? i + 1 : fallback;
                case '\n' or '\r' when fallback > 0:
                    return fallback;
                case '\\':
                    i++;
                    fallback = fallback == 0 && At(text, i) == '"' && EndsWord(At(text, i + 1)) ? i + 1 : fallback;
                    break;
            }
        }

        return fallback;
    }

    private static int At<T>(ReadOnlySpan<T> text, int index)
        where T : struct, IBinaryInteger<T> => index < text.Length ? int.CreateTruncating(text[index]) : ' ';

    private static bool EndsWord(int next) => next is <= ' ' or '(' or ')';
}
