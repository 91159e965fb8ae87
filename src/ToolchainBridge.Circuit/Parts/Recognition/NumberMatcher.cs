using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Circuit.Parts.Recognition;

/// <summary>Finds the models whose part numbers fit a part's fields.</summary>
internal sealed class NumberMatcher(PartLibrary library)
{
    private static readonly char[] Separators = [' ', '\t', ',', ';', ':', '/', '(', ')', '_'];

    private readonly Dictionary<string, List<(CompiledModel Model, string Word)>> _matchesOf = [];

    /// <summary>The models, the most telling first, each with the word that it fits.</summary>
    public List<(CompiledModel Model, string Word)> Match(Part part)
    {
        var byNumber = Match(part.PartNumber);
        var byValue = Match(part.Value);

        // A value that names a memory of another kind shows that one of the two fields is stale, and neither can be
        // trusted.
        if (byNumber.Count > 0 && byValue.Count > 0 && byNumber[0].Model.Kind != byValue[0].Model.Kind)
        {
            return [];
        }

        // A symbol is often borrowed for a part with the same pins, as an SRAM's is for an FRAM, so it counts only when
        // nothing else does.
        var hasNumber = Words($"{part.PartNumber} {part.Value}").Any(LooksLikeNumber);
        return byNumber.Count + byValue.Count > 0 || hasNumber ? [.. byNumber, .. byValue] : Match(part.LibraryName);
    }

    private static string[] Words(string text) => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    private static bool LooksLikeNumber(string word) => word.Length >= 5 && word.Count(char.IsAsciiDigit) >= 3;

    private List<(CompiledModel Model, string Word)> Match(string field)
    {
        if (!_matchesOf.TryGetValue(field, out var matches))
        {
            var fits =
                from word in Words(field).Append(field.Trim()).Distinct()
                where word.Length > 0
                from model in library.Models
                from number in model.Numbers
                let match = number.Match(word)
                where match.Success
                orderby model.IsOwn descending, match.Groups[1].Length descending
                select (model, word);
            _matchesOf[field] = matches = [.. fits.DistinctBy(fit => fit.model.Name)];
        }

        return matches;
    }
}
