using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Adapters.GCode;

/// <summary>No height has a default: a guess would drive the probe into the board or through a part.</summary>
internal sealed partial record GCodeOptions : IValidatableObject
{
    [Description("The height in mm at which the probe clears every part and clamp. Z must rise away from the board.")]
    [Range(-10_000.0, 10_000.0)]
    public required double SafeZ { get; init; }

    [Description("The height in mm at which the probe presses on a pad. It is required if measure is set.")]
    [Range(-10_000.0, 10_000.0)]
    public double? ProbeZ { get; init; }

    [Description(
        "Your G-code lines that take the measurement at each pad. "
            + "{step}, {copy}, {x} and {y} are filled in. Without these lines, the file is a dry run."
    )]
    public IReadOnlyList<string> Measure { get; init; } = [];

    [Description(
        "The seconds for which the probe rests on each pad before your measuring lines run. "
            + "By default it does not wait."
    )]
    [Range(0.0, 3600.0)]
    public double? Dwell { get; init; }

    [Description(
        "The controller's dialect, which decides how it waits, travels and ends the file. "
            + "It is required if dwell is set."
    )]
    public GCodeDialect? Dialect { get; init; }

    [Description("How fast the probe is lowered, in mm/min.")]
    [Range(0.1, 100_000.0)]
    public double ProbeFeed { get; init; } = 100;

    [Description("The F word of rapid moves, in mm/min, for a controller whose G0 obeys it. By default there is none.")]
    [Range(0.1, 1_000_000.0)]
    public double? TravelFeed { get; init; }

    [Description(
        "The area that the probe may enter, as minX, minY, maxX and maxY in mm. A route that leaves it is refused."
    )]
    public TravelLimits? Limits { get; init; }

    [Description("Your lines to run before the first pad, once the probe is at safeZ.")]
    public IReadOnlyList<string> Start { get; init; } = [];

    [Description(
        "Your G-code lines to run over each fiducial, at safeZ. "
            + "{step}, {copy}, {x} and {y} are filled in. By default no fiducial is visited."
    )]
    public IReadOnlyList<string> Align { get; init; } = [];

    [Description("The copies of a panel that are not probed, by their numbers from 1.")]
    public IReadOnlyList<int> SkipCopies { get; init; } = [];

    [Description("The last lines, run with the probe at safeZ. By default M2, or M400 on Marlin, which has no M2.")]
    public IReadOnlyList<string>? End { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ProbeZ is null && Measure.Count > 0)
        {
            yield return new("it is required when measure is set.", [nameof(ProbeZ)]);
        }

        if (Dwell is not null && Dialect is null)
        {
            yield return new(
                "it is required with dwell, because G4 counts milliseconds on Marlin and seconds elsewhere.",
                [nameof(Dialect)]
            );
        }

        // Heights are written to 0.0001 mm, and must still differ then.
        if (SafeZ - ProbeZ < 0.001)
        {
            yield return new("it must be below safeZ.", [nameof(ProbeZ)]);
        }

        if (Limits is { } limits && (limits.MinX >= limits.MaxX || limits.MinY >= limits.MaxY))
        {
            yield return new("each min must be below its max.", [nameof(Limits)]);
        }

        (string Name, IReadOnlyList<string> Lines)[] userLines =
        [
            (nameof(Start), Start),
            (nameof(Align), Align),
            (nameof(Measure), Measure),
            (nameof(End), End ?? []),
        ];
        foreach (var (name, lines) in userLines)
        {
            var filledIn = name is nameof(Measure) or nameof(Align)
                ? lines.Select(line => GCodeProgram.Fill(line, 1, 1, default))
                : lines;
            if (filledIn.Any(line => line.Any(c => c is < ' ' or > '~' or '{' or '}')))
            {
                yield return new(
                    "each item must be one line of ASCII, with braces only in the placeholders of measure and align.",
                    [name]
                );
            }

            if (Dialect == GCodeDialect.Marlin && lines.Any(DwellInSeconds().IsMatch))
            {
                yield return new(
                    "Marlin reads the P of G4 as whole milliseconds. Give seconds with S, or use dwell.",
                    [name]
                );
            }
        }
    }

    [GeneratedRegex(@"^\s*G0?4\s*P[0-9]*\.[0-9]*[1-9]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DwellInSeconds();
}
