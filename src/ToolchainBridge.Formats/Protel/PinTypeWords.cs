using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Protel;

/// <summary>What Protel, Altium, EasyEDA and OrCAD call the types of pins.</summary>
internal static class PinTypeWords
{
    /// <summary>A word that is the start of another comes after it.</summary>
    private static readonly (string Word, PinType Type)[] Words =
    [
        ("PASSIVE", PinType.Passive),
        ("INPUT", PinType.Input),
        ("OUTPUT", PinType.Output),
        ("POWER", PinType.PowerIn),
        ("I/O", PinType.Bidirectional),
        ("IO", PinType.Bidirectional),
        ("BIDIRECTIONAL", PinType.Bidirectional),
        ("HIZ", PinType.ThreeState),
        ("HI-Z", PinType.ThreeState),
        ("OPEN COLLECTOR", PinType.OpenCollector),
        ("OPENCOLLECTOR", PinType.OpenCollector),
        ("OPEN EMITTER", PinType.OpenEmitter),
        ("OPENEMITTER", PinType.OpenEmitter),
    ];

    /// <summary>The type that a text starts with, and the length of its word; 0 if it starts with none.</summary>
    public static (PinType Type, int Length) AtStart(ReadOnlySpan<char> text)
    {
        foreach (var (word, type) in Words)
        {
            if (text.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return (type, word.Length);
            }
        }

        return default;
    }

    /// <summary>The type that is the last word of a text, and the length of its word; 0 if that is none.</summary>
    public static (PinType Type, int Length) AtEnd(ReadOnlySpan<char> text)
    {
        foreach (var (word, type) in Words)
        {
            if (
                text.EndsWith(word, StringComparison.OrdinalIgnoreCase)
                && text[..^word.Length] is [] or [.., ' ' or '\t']
            )
            {
                return (type, word.Length);
            }
        }

        return default;
    }
}
