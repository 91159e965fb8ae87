using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>A pin's role in its model, written as in <c>2.nOE1</c>.</summary>
/// <param name="Index">Tells the pins of one stem apart; 0 where none is written.</param>
/// <param name="IsLow">Whether it is active low, or inverted.</param>
/// <param name="Unit">The section of the package that it belongs to; null when it serves them all.</param>
public readonly partial record struct Role(Stem Stem, int Index = 0, bool IsLow = false, int? Unit = null)
{
    /// <summary>The level (true is high) at which the pin is active.</summary>
    public bool ActiveLevel => !IsLow;

    public static Role? Parse(string text)
    {
        var match = Syntax().Match(text);
        if (!match.Success || !Enum.TryParse<Stem>(match.Groups["stem"].ValueSpan, ignoreCase: true, out var stem))
        {
            return null;
        }

        return new Role(
            stem,
            Number(match.Groups["index"]) ?? 0,
            match.Groups["low"].Success,
            Number(match.Groups["unit"])
        );
    }

    /// <summary>Whether it belongs to that section, or serves all sections.</summary>
    public bool Serves(int? unit) => Unit is null || Unit == unit;

    public override string ToString()
    {
        var isNumbered = Index > 0 || Stem is Stem.A or Stem.D or Stem.Ba or Stem.Be or Stem.Dm or Stem.Dqs;
        var name = (IsLow ? "n" : "") + Stem.ToString().ToUpperInvariant();
        return FormattableString.Invariant($"{Unit}{(Unit is null ? "" : ".")}{name}{(isNumbered ? Index : "")}");
    }

    private static int? Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"^((?<unit>[0-9]{1,3})\.)?(?<low>n)?(?<stem>[A-Z]+)(?<index>[0-9]{1,3})?$")]
    private static partial Regex Syntax();
}
