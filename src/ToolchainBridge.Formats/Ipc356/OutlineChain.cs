using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>Reads the points of a 389 record. They are free-form, omit a coordinate that did not change, and break at a star.</summary>
internal static partial class OutlineChain
{
    public static IEnumerable<IReadOnlyList<Point>> Read(IEnumerable<string> lines, Units units)
    {
        var steps = Step().Matches(string.Join(' ', lines)).ToList();

        // The line's width comes first and looks like a point. Eagle leaves it out, which shows when no whole point follows.
        var hasWidth = steps is [_, var second, ..] && second.Groups["x"].Success && second.Groups["y"].Success;
        List<List<Point>> chains =
        [
            [],
        ];
        Point at = default;
        foreach (var step in steps.Skip(hasWidth ? 1 : 0))
        {
            if (step.Value == "*")
            {
                chains.Add([]);
                continue;
            }

            at = new Point(Coordinate(step.Groups["x"]) ?? at.X, Coordinate(step.Groups["y"]) ?? at.Y);
            chains[^1].Add(units.Millimetres(at));
        }

        return chains.Where(chain => chain.Count > 1);
    }

    private static double? Coordinate(Group group) => group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"[Xx](?<x> ?[-+]?[0-9]{1,8})([Yy](?<y> ?[-+]?[0-9]{1,8}))?|[Yy](?<y> ?[-+]?[0-9]{1,8})|\*")]
    private static partial Regex Step();
}
