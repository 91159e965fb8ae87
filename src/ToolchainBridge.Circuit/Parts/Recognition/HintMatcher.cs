using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Circuit.Parts.Recognition;

/// <summary>
/// Tells what a part is from its reference (the class letters of IEEE 315), and from words in its fields.
/// </summary>
internal sealed class HintMatcher(PartLibrary library)
{
    private readonly (CompiledModel Model, PartHint Hint, Pattern? Words)[] _hints =
    [
        .. library
            .Models.SelectMany(model => model.Hints, (model, hint) => (Model: model, hint.Hint, hint.Words))
            .OrderByDescending(entry =>
                (!entry.Hint.IsGuess, entry.Words is not null, entry.Hint.References.Count > 0)
            ),
    ];

    private readonly Dictionary<(Pattern Words, string Text), Match> _found = [];

    public static string LettersOf(Part part) => string.Concat(part.Reference.TakeWhile(char.IsAsciiLetter));

    /// <summary>The most telling hint that holds; null when none does.</summary>
    public (CompiledModel Model, Basis Basis, string Evidence)? Match(Part part)
    {
        var letters = LettersOf(part);
        var names = string.Join(' ', part.Value, part.Footprint, part.LibraryName);
        foreach (var (model, hint, words) in _hints.Where(entry => Allows(entry.Hint, part, letters)))
        {
            // A description mentions what a part is used with, as a codec's does a jack, which is too little to guess
            // by.
            var text = hint.IsGuess ? names : $"{names} {part.Description}";
            var found = words is null ? null : Find(words, text);
            if (found is null or { Success: true })
            {
                return (
                    model,
                    hint.IsGuess ? Basis.Guess : Basis.Hint,
                    Evidence(hint, letters, found is null ? null : WholeWords(text, found))
                );
            }
        }

        return null;
    }

    /// <summary>Most of a board's parts are repeats of a few.</summary>
    private Match Find(Pattern words, string text) =>
        _found.TryGetValue((words, text), out var found) ? found : _found[(words, text)] = words.Match(text);

    private static bool Allows(PartHint hint, Part part, string letters) =>
        part.Pins.Count >= hint.LeastPins
        && !(part.Pins.Count > hint.MostPins)
        && (hint.References.Count == 0 || hint.References.Contains(letters, StringComparer.OrdinalIgnoreCase))
        && (
            !hint.Passive
            || part.Pins.All(pin => pin.Type is PinType.Passive or PinType.PowerIn or PinType.NotConnected)
        );

    private static string WholeWords(string text, Match found)
    {
        var start = found.Index + found.Length - found.Value.TrimStart().Length;
        var end = found.Index + found.Value.TrimEnd().Length;
        var stop = text.IndexOf(' ', end);
        return text[(text.LastIndexOf(' ', Math.Min(start, text.Length - 1)) + 1)..(stop < 0 ? text.Length : stop)];
    }

    private static string Evidence(PartHint hint, string letters, string? words) =>
        (hint.References.Count > 0, words) switch
        {
            (true, null) => $"its reference letters {letters}",
            (true, _) => $"its reference letters {letters} and the word \"{words}\"",
            (false, null) => hint.Passive ? "its passive pins" : "its number of pins",
            (false, _) => $"the word \"{words}\"",
        };
}
