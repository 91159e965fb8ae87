using System.Globalization;
using Sprache;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// An attribute or constant. Most values are long strings joined from pieces, and errors point into the right piece.
/// </summary>
/// <param name="target">The entity or port that an attribute is of.</param>
internal sealed class Declaration(SourceText source, VhdlToken name, string target, IReadOnlyList<VhdlToken> value)
{
    public string Name => name.Text;

    public string Target => target;

    public IReadOnlyList<VhdlToken> Value => value;

    /// <summary>The pieces of a string value, joined.</summary>
    public string Text =>
        field ??= value.FirstOrDefault(token => !token.IsString && !token.Is("&")) is { } stray
            ? throw source.ErrorAt(
                stray.Index,
                "bsdl.syntax",
                $"Expected a string in {Name}, found {Errors.Quote(stray.Text)}."
            )
            : string.Concat(value.Where(token => token.IsString).Select(token => token.Text));

    /// <summary>The value as the length of a register.</summary>
    public int Length => LengthOf(value is [var only] ? only : null);

    /// <summary>One token of the value as the length of a register.</summary>
    public int LengthOf(VhdlToken? token)
    {
        if (token is null || !int.TryParse(token.Text, CultureInfo.InvariantCulture, out var length) || length <= 0)
        {
            throw Error($"{Name} should be a whole number above 0.");
        }

        if (length > Limits.BsdlItems)
        {
            throw source.ErrorAt(token.Index, Errors.OverLimit, $"{Name} is over the limit of {Limits.BsdlItems}.");
        }

        return length;
    }

    public T Parse<T>(Parser<T> grammar) =>
        grammar.ParseAll(Text.ToUpperInvariant(), (offset, cause) =>
            source.ErrorAt(IndexOf(offset), "bsdl.syntax", $"{Name} is garbled: {cause}.")
        );

    /// <summary>An error about a piece of the string, or about the whole declaration.</summary>
    public InputException Error(string message, Token? at = null) =>
        source.ErrorAt(
            at is null ? name.Index : IndexOf(at.Index),
            "bsdl.inconsistent",
            message,
            "Get a corrected file from the part's manufacturer."
        );

    public Finding Warning(string message, Token at) => Error(message, at).AsWarning() with { Remedy = null };

    private int IndexOf(int offset)
    {
        var index = name.Index;
        foreach (var piece in value.Where(token => token.IsString))
        {
            index = piece.Index + 1 + Math.Min(offset, piece.Text.Length);
            if ((offset -= piece.Text.Length) < 0)
            {
                break;
            }
        }

        return index;
    }
}
