using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Scan.Chains;

/// <summary>How far a name of a part agrees with a BSDL entity's name.</summary>
/// <param name="Name">The part's name that was compared.</param>
/// <param name="Run">
/// The longest run of letters and digits that they share; 0 when it is too short to mean anything.
/// </param>
/// <param name="IsSibling">Whether they name one family and different dies, as ATF1502 and ATF1504 do.</param>
internal readonly partial record struct NameLikeness(string Name, int Run, bool IsSibling)
{
    /// <summary>A run of this many characters is no accident.</summary>
    private const int LeastRun = 4;

    /// <summary>
    /// A die's number follows its family's name after at most this many letters, as in LFE5U and LFE5UM-45F.
    /// </summary>
    private const int MostLettersBetween = 2;

    /// <summary>Whether the value names this very device.</summary>
    public bool IsConvincing => Run > LeastRun && !IsSibling;

    /// <summary>
    /// Whether the name is the number of some other device, of this family or of another, as EPM7128 is for an ATF1508.
    /// </summary>
    public bool IsOtherDevice => IsSibling || (Run == 0 && PartNumber().IsMatch(Package().Replace(Name, " ")));

    /// <summary>
    /// Compares the maker's number or the value. The symbol's name counts last, since symbols are often borrowed.
    /// </summary>
    public static NameLikeness Of(Part part, string entity)
    {
        NameLikeness[] own = [Of(part.PartNumber, entity), Of(part.Value, entity)];
        return own.Where(name => name.Run > 0)
            .Concat(own.Where(name => name.IsOtherDevice))
            .FirstOrDefault(Of(part.LibraryName, entity));
    }

    public static NameLikeness Of(string value, string entity)
    {
        var runs = SharedRuns(Plain(value), Plain(entity)).OrderByDescending(run => run.Length).ToList();
        var sharesOnlyPackage = Package().IsMatch(value) && Of(Package().Replace(value, " "), entity).Run == 0;
        var longest = sharesOnlyPackage || runs.Count == 0 ? 0 : runs[0].Length;

        // The name of a family is what an entity's name starts with.
        var family = runs.Find(run => run.InEntity == 0);
        var isSibling = family.Length > 0 && DiesDiffer(value, entity, family.InValue, family.Length);
        return new NameLikeness(value, longest, isSibling);
    }

    private static IEnumerable<(int InValue, int InEntity, int Length)> SharedRuns(string value, string entity) =>
        from inValue in Enumerable.Range(0, value.Length)
        from inEntity in Enumerable.Range(0, entity.Length)
        let length = value.AsSpan(inValue).CommonPrefixLength(entity.AsSpan(inEntity))
        where length >= LeastRun
        select (inValue, inEntity, length);

    /// <summary>
    /// Whether the number after the family's name in the value is none of the entity's numbers. One file may serve
    /// several dies, and then lists them: STM32F405_415_407_417, STM32F42x_43x.
    /// </summary>
    private static bool DiesDiffer(string value, string entity, int familyInValue, int familyLength)
    {
        var dies = NumbersIn(entity);
        var sharedNameHoldsDie = dies.Exists(die => die.End <= familyLength && die.Digits.Length > 2);
        if (sharedNameHoldsDie || NumberAfter(dies, familyLength) is null)
        {
            return false;
        }

        var wanted = NumberAfter(NumbersIn(value), familyInValue + familyLength);
        return wanted is not null && !dies.Exists(die => IsSameNumber(die.Digits, wanted));
    }

    private static List<NumberInName> NumbersIn(string name) =>
        [
            .. Number()
                .Matches(name.ToUpperInvariant())
                .Select(number => new NumberInName(number.Value, Plain(name[..number.Index]).Length)),
        ];

    private static string? NumberAfter(List<NumberInName> numbers, int familyEnd) =>
        numbers.Find(number => number.End > familyEnd && number.Start <= familyEnd + MostLettersBetween)?.Digits;

    /// <summary>An X stands for any digit.</summary>
    private static bool IsSameNumber(string one, string other) =>
        one.Length == other.Length
        && one.Zip(other).All(digit => digit.First == digit.Second || digit.First == 'X' || digit.Second == 'X');

    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    [GeneratedRegex("[0-9]{2,}(X(?![A-Z]))?")]
    private static partial Regex Number();

    /// <summary>
    /// A word of two to four letters and then three digits or more, with or without letters between them.
    /// </summary>
    [GeneratedRegex(
        @"(?<![A-Z0-9])[A-Z]{2,4}([0-9][A-Z]{0,3}){3}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PartNumber();

    [GeneratedRegex(
        "[A-Z]{0,3}(QFP|QFN|BGA|PLCC|CSP)[-_]?[0-9]*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Package();

    /// <param name="Start">Where it stands among the name's letters and digits.</param>
    private sealed record NumberInName(string Digits, int Start)
    {
        public int End => Start + Digits.Length;
    }
}
