using System.Globalization;

namespace ToolchainBridge.Bist.Activity;

/// <summary>
/// Up to 8 neighbouring lines of a profile: what one component is matched to (Pendurkar, section 6.1).
/// </summary>
internal sealed record Segment(ActivityProfile Profile, int First, int Count)
{
    public const int Size = 8;

    public static int CountOf(int lines) => (lines + Size - 1) / Size;

    public static IReadOnlyList<Segment> Split(ActivityProfile profile) =>
        [
            .. Enumerable
                .Range(0, CountOf(profile.Lines.Count))
                .Select(index => new Segment(
                    profile,
                    index * Size,
                    Math.Min(Size, profile.Lines.Count - (index * Size))
                )),
        ];

    /// <summary>
    /// The wanted joint switching of two of its lines, or a line's own switching when they are the same.
    /// </summary>
    public double? Wanted(int a, int b) =>
        a == b ? Profile.Switching[First + a] : Profile.Together[First + a][First + b];

    /// <summary>
    /// The absolute errors in each line's switching and in each ordered pair's joint switching, summed.
    /// </summary>
    public double Cost(Func<int, int, double> achieved)
    {
        var cost = 0.0;
        for (var a = 0; a < Count; a++)
        {
            for (var b = 0; b < Count; b++)
            {
                cost += Wanted(a, b) is { } wanted ? Math.Abs(achieved(a, b) - wanted) : 0;
            }
        }

        return cost;
    }

    /// <summary>Text that is the same for lines with the same activity, whatever they are called.</summary>
    public string Key() =>
        string.Join(
            ',',
            Enumerable
                .Range(0, Count * Count)
                .Select(pair => Wanted(pair / Count, pair % Count)?.ToString(CultureInfo.InvariantCulture))
        );
}
