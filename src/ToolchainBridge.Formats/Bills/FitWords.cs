using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Bills;

/// <summary>The ways in which people write that a part is fitted or left off.</summary>
internal static partial class FitWords
{
    private const RegexOptions Options =
        RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant
        | RegexOptions.IgnorePatternWhitespace
        | RegexOptions.ExplicitCapture;

    private const string Verb =
        "(fit(ted)?|pop(ulated?)?|install(ed)?|placed?|mount(ed)?|stuff(ed)?|load(ed)?|assembled?|assy|insert(ed)?|best(ü|ue)ck(t|en))";

    private const string Mark =
        $@"((?<![a-z0-9]) (d\.?n\.?[pfimslb]\.? | (do[\ _-]*not|don'?t|not|non?|un|de|nicht|n)[\ _-]*{Verb}) s? (?![a-z0-9])"
        + " | 不贴装? | 不焊接? | 空贴)";

    public static FitMark Of(PartDraft part) =>
        part switch
        {
            { DiffersByVariant: true } => FitMark.Unclear,
            { IsDnp: null } => FitMark.Listed,
            _ => part.IsDnp == true ? FitMark.LeftOff : FitMark.Fitted,
        };

    public static PartDraft With(this PartDraft part, FitMark fit)
    {
        if (Of(part) == fit)
        {
            return part;
        }

        bool? isDnp = fit == FitMark.Listed ? null : fit == FitMark.LeftOff;
        return part with { IsDnp = isDnp, DiffersByVariant = fit == FitMark.Unclear };
    }

    /// <summary>What two cells of one row say together.</summary>
    public static FitMark And(this FitMark one, FitMark other) =>
        one == other || other == FitMark.Listed ? one
        : one == FitMark.Listed ? other
        : FitMark.Unclear;

    public static bool HasMark(ReadOnlySpan<char> text) => AnyMark().IsMatch(text);

    public static string WithoutMarks(string text) => AnyMark().Replace(text, " ");

    /// <summary>Whether a text is a mark and little else, as in "Parts below this line are DO NOT POPULATE".</summary>
    public static bool IsOnlyMark(string text) => HasMark(text) && Filler().IsMatch(WithoutMarks(text));

    /// <summary>
    /// Whether a name calls its file or sheet a list to leave off, as "main_nopops" does and "bom_no_dnp" does not.
    /// </summary>
    public static bool NamesLeftOffList(string name) =>
        HasMark(WordStart().Replace(name, " ")) && !WithOrWithout().IsMatch(name);

    public static bool IsFittedHeading(string heading) => FittedHeading().IsMatch(heading);

    /// <summary>
    /// A value or description: "DNP" and "10k, DNP" leave the part off, and "10k (DNP on rev. A)" may.
    /// </summary>
    public static FitMark InFact(string text)
    {
        if (!HasMark(text))
        {
            return FitMark.Listed;
        }

        // Among other words it may not be a mark at all: a converter has a DNL, and a regulator is stable with no load.
        var isPlain = StandsApart().IsMatch(text) && !Condition().IsMatch(text) && !DataSheetWord().IsMatch(text);
        return isPlain || IsOnlyMark(text) ? FitMark.LeftOff : FitMark.Unclear;
    }

    /// <summary>The value of a resistor or capacitor, where NC cannot mean "normally closed".</summary>
    public static FitMark InPassiveValue(string text) =>
        WeakMark().Match(text) switch
        {
            { Success: false } => FitMark.Listed,
            var mark => mark.Length == text.Length ? FitMark.LeftOff : FitMark.Unclear,
        };

    public static FitMark InNote(string text) =>
        IsOnlyMark(text) ? FitMark.LeftOff
        : HasMark(text) || text.Equals("NC", StringComparison.Ordinal) || Optional().IsMatch(text) ? FitMark.Unclear
        : FitMark.Listed;

    /// <summary>A cell under a heading such as "Fitted", or one such as "DNP", where yes means the opposite.</summary>
    public static FitMark InColumn(string text, bool yesIsFitted) =>
        text switch
        {
            "" => FitMark.Listed,
            _ when IsOnlyMark(text) || WeakMark().Match(text).Length == text.Length => FitMark.LeftOff,
            _ when FittedWord().IsMatch(text) => FitMark.Fitted,
            _ when Yes().IsMatch(text) => yesIsFitted ? FitMark.Fitted : FitMark.LeftOff,
            _ when No().IsMatch(text) => yesIsFitted ? FitMark.LeftOff : FitMark.Fitted,
            "-" when !yesIsFitted => FitMark.Listed,
            _ when yesIsFitted && Method().IsMatch(text) => FitMark.Listed,
            _ => FitMark.Unclear,
        };

    /// <summary>Whether a cell is a tick, which a blank in the same column then lacks.</summary>
    public static bool IsYes(string text) => Yes().IsMatch(text) || FittedWord().IsMatch(text);

    [GeneratedRegex(Mark, Options)]
    private static partial Regex AnyMark();

    [GeneratedRegex(
        """
            ^[\W_]* (( parts? | components? | items? | list | section | bom | below | this | these | line | here | are | is | the
              | following | all | of | to | be | notes? | and | please | bauteile ) ([\W_]+ | $))* $
            """,
        Options
    )]
    private static partial Regex Filler();

    [GeneratedRegex($@"^\W* {Mark} | {Mark} \W*$ | [,;/(_]\ ? {Mark} \ ?[,;/)_]", Options)]
    private static partial Regex StandsApart();

    [GeneratedRegex(@"\b(dn[lsb] | (no|un)\W?load(ed)?)\b", Options)]
    private static partial Regex DataSheetWord();

    [GeneratedRegex("(?<=[a-z])(?=DN[PFI])")]
    private static partial Regex WordStart();

    [GeneratedRegex(
        @"((?<![a-z]) (no|non|w|wo|w/o|and|inc|ex) | with(out)? | (in|ex)cl\w*?\.? | ohne | mit) [\W_]* (dn|no)"
            + @" | dn.s? [\W_]* (incl|excl|remov|mark)",
        Options
    )]
    private static partial Regex WithOrWithout();

    [GeneratedRegex(
        @"\b(if|unless|for|when|on|in|only|except|or|was|may|rev\w*|variants?|option\w*|proto\w*)\b | \?",
        Options
    )]
    private static partial Regex Condition();

    /// <summary>
    /// NF after a number is nanofarads, and NP on a capacitor may be "non-polarised", so it counts only alone.
    /// </summary>
    [GeneratedRegex(
        @"(?<![a-z0-9]) (n[./]?[cm]\.? | open | (?<![0-9]\ )n[./]?f\.? | ^n[./]?[pi]\.?$ | ^omit(ted)?$) (?![a-z0-9])",
        Options
    )]
    private static partial Regex WeakMark();

    [GeneratedRegex(@"^(optional|opt\.?|option)$", Options)]
    private static partial Regex Optional();

    [GeneratedRegex(
        $@"^({Verb} | fitting | population | stuffing | best(ü|ue)ckung) [\W_]* (option|status|state|y\W*n)? \W*$",
        Options
    )]
    private static partial Regex FittedHeading();

    [GeneratedRegex($"^{Verb}$", Options)]
    private static partial Regex FittedWord();

    [GeneratedRegex("^(y|yes|true|1|x|ja|j|oui|✓|✔|是)$", Options)]
    private static partial Regex Yes();

    [GeneratedRegex("^(n|no|false|0|nein|non|否)$", Options)]
    private static partial Regex No();

    /// <summary>A column called "Mount" or "Place" may say how or where.</summary>
    [GeneratedRegex(
        @"^(sm[dt] | th[dt]? | pth | dip | surface.* | thr(ough|u).* | top | bot(tom)? | both | hand | manual | auto | machine)$",
        Options
    )]
    private static partial Regex Method();
}
