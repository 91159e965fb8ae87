using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Commands.Run;

/// <summary>One <c>--min-coverage</c>: the least percentage of nets that all tests together, or one of them, must cover.</summary>
/// <param name="Test">The one test; empty for all together.</param>
internal sealed record CoverageFloor(string Test, double Percent)
{
    private static readonly Dictionary<string, Func<NetCoverage, Faults>> Tests = new()
    {
        [""] = net => net.Found,
        ["scan"] = net => net.Scan,
        ["probe"] = net => net.Probe,
        ["bist"] = net => net.Bist,
    };

    public static Option<CoverageFloor[]> Option() =>
        new("--min-coverage")
        {
            Description =
                "Exit with 1 when a lower percentage of nets is covered: 95 for all tests together; scan=40, probe=90 or bist=10 "
                + "for one. May be repeated.",
            HelpName = "percent",
            CustomParser = result => [.. result.Tokens.Select(token => Parse(token.Value, result))],
        };

    public IEnumerable<Finding> Check(DesignCoverage coverage)
    {
        var covered = coverage.Count(net => Tests[Test](net) != Faults.None);
        if (covered * 100m < (decimal)Percent * Math.Max(1, coverage.Total))
        {
            var subject = Test.Length == 0 ? "Coverage" : $"Coverage by {Test}";
            yield return new Finding(
                Severity.Error,
                "coverage.below-minimum",
                FormattableString.Invariant(
                    $"{subject} is {coverage.PercentOf(covered)}% ({covered} of {coverage.Total} nets), below the minimum of {Percent}%."
                )
            );
        }
    }

    private static CoverageFloor Parse(string text, ArgumentResult result)
    {
        var (test, figure) = text.Split('=', 2) is [var name, var rest] ? (name, rest) : ("", text);
        if (
            !double.TryParse(figure.TrimEnd('%'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var percent)
            || percent is not (>= 0 and <= 100)
            || !Tests.ContainsKey(test)
        )
        {
            result.AddError($"--min-coverage takes a percentage from 0 to 100, such as 95 or scan=40, not '{text}'.");
        }

        return new CoverageFloor(test, percent);
    }
}
