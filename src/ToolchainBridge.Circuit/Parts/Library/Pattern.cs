using System.Text.RegularExpressions;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>
/// A regular expression of a model. The library has thousands and a board needs few, so each is built only when a text
/// holds the plain characters that every match of it must.
/// </summary>
internal sealed partial class Pattern(string source, Func<Regex> build)
{
    public const string Remedy = "Correct it, and use no look-around or back-reference.";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly Lazy<Regex> _regex = new(build);
    private readonly string _required = RequiredText(source);

    public bool HasGroup => _regex.Value.GetGroupNumbers().Length > 1;

    /// <summary>An expression between two anchors; null when it is a user's, and not usable.</summary>
    public static Pattern? Compile(string source, string before, string after, bool isOwn)
    {
        if (!isOwn)
        {
            return new Pattern(source, () => new Regex(before + source + after, AnyCase));
        }

        // A user's expression must not be able to stall the service. That engine is slow to start, so the shipped ones
        // do without it.
        try
        {
            // Brackets that pair only with ours, as in "A)|(B", would undo the anchors.
            _ = new Regex(source, AnyCase);
            var regex = new Regex(before + source + after, AnyCase | RegexOptions.NonBacktracking);
            return new Pattern(source, () => regex);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public Match Match(string text) =>
        text.Contains(_required, StringComparison.OrdinalIgnoreCase)
            ? _regex.Value.Match(text)
            : System.Text.RegularExpressions.Match.Empty;

    /// <summary>
    /// The longest run of letters and digits outside every group, class, escape and repetition; empty where
    /// alternatives have none.
    /// </summary>
    internal static string RequiredText(string source)
    {
        var outside = Optional().Replace(source, " ");
        for (string? before = null; outside != before;)
        {
            before = outside;
            outside = InnermostGroup().Replace(outside, " ");
        }

        return outside.AsSpan().ContainsAny("|()[]") || Comment().IsMatch(source)
            ? ""
            : PlainRun().Matches(outside).Select(run => run.Value).MaxBy(run => run.Length) ?? "";
    }

    /// <summary>
    /// An escape with all that may belong to it, a class, a count, or a character that may be left out.
    /// </summary>
    [GeneratedRegex(@"\\(?:[A-Za-z0-9]+|.)|\[(?:\\.|[^\]\\])+\]|[A-Za-z0-9]?(?:\{[^}]*\}|[?*])")]
    private static partial Regex Optional();

    [GeneratedRegex(@"\([^()]*\)")]
    private static partial Regex InnermostGroup();

    /// <summary>A comment, or the option that allows them.</summary>
    [GeneratedRegex(@"\(\?(#|[a-z]*x)")]
    private static partial Regex Comment();

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex PlainRun();
}
