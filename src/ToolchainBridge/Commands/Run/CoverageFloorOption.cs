using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Commands.Run;

/// <summary>The <c>--min-coverage</c> of <c>run</c>.</summary>
internal static class CoverageFloorOption
{
    public static Option<CoverageFloor[]> Create() =>
        new("--min-coverage")
        {
            Description =
                "Exit with 1 below this percentage: joints=60 for solder joints proved; scan=40, "
                + "probe=90 or bist=10 for the nets in one test; 95 for the nets in any. May be repeated.",
            HelpName = "percent",
            CustomParser = result => [.. result.Tokens.Select(token => Parse(token.Value, result))],
        };

    private static CoverageFloor Parse(string text, ArgumentResult result)
    {
        var (test, figure) = text.Split('=', 2) is [var name, var rest] ? (name, rest) : ("", text);
        if (
            !double.TryParse(
                figure.TrimEnd('%'),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var percent
            )
            || percent is not (>= 0 and <= 100)
            || !CoverageFloor.IsName(test)
        )
        {
            result.AddError(
                $"--min-coverage takes a percentage from 0 to 100, such as 95, scan=40 or joints=60, not '{text}'."
            );
        }

        return new CoverageFloor(test, percent);
    }
}
