using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.Merging;

/// <summary>What IPC-D-356 writers make of names that do not fit their fields.</summary>
internal static partial class CutNames
{
    public const int ReferenceWidth = 6;

    public static string Reference(string reference) => Head(Plain(reference), ReferenceWidth).TrimEnd('?');

    public static string Pin(string number) => Head(Plain(number), 4).TrimEnd('?');

    /// <summary>A cut net name with a bare <c>#</c> for the count that KiCad (<c>#1</c>) or LibrePCB (<c>{1}</c>) may add.</summary>
    public static string Stem(string cut) => Counter().Replace(Plain(cut), "#");

    /// <summary>
    /// Every stem that a full name may have been cut to. KiCad keeps the last 14 characters, 10 before a count, or 58 in an alias;
    /// others keep the first, as many as fit.
    /// </summary>
    public static IEnumerable<string> Stems(string full) =>
        new[] { full, full.Replace("{slash}", "/") }
            .Distinct()
            .Select(Plain)
            .SelectMany(name =>
                new[] { name, Tail(name, 14), Tail(name, 58), Head(name, 14), Head(name, 58) }
                    .Distinct()
                    .Select(Stem)
                    .Concat(
                        new[] { Tail(name, 10), Head(name, 11), Head(name, 10), Head(name, 9), Head(name, 8) }.Select(stem => stem + '#')
                    )
            )
            .Distinct();

    /// <summary>Whether a tool made a net's name up, so that it says nothing.</summary>
    public static bool IsMadeUp(string name) => MadeUp().IsMatch(name);

    /// <summary>KiCad writes upper case, with a question mark for a blank or any character outside ASCII.</summary>
    private static string Plain(string name) => string.Concat(name.Select(c => c is > ' ' and <= '~' ? char.ToUpperInvariant(c) : '?'));

    private static string Head(string name, int length) => name[..Math.Min(length, name.Length)];

    private static string Tail(string name, int length) => name[Math.Max(0, name.Length - length)..];

    [GeneratedRegex(@"(?<=.)(#[0-9]+|\{[0-9]+\})$")]
    private static partial Regex Counter();

    [GeneratedRegex(
        @"^(\$?Net[0-9]+|NNAME[0-9]+|N[-$]?[0-9]{3,}|N\$[0-9]+|#[0-9]+|(Net|unconnected)-\(.*)$|-PAD\w+\)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MadeUp();
}
