using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Adapters.GCode;

/// <summary>No height has a default: a guess would drive the probe into the board or through a part.</summary>
internal sealed record GCodeOptions : IValidatableObject
{
    [Description("The height in mm at which the probe clears every part and clamp. Z must rise away from the board.")]
    [Range(-10_000.0, 10_000.0)]
    public required double SafeZ { get; init; }

    [Description("The height in mm at which the probe presses on a pad. Needed with measure.")]
    [Range(-10_000.0, 10_000.0)]
    public double? ProbeZ { get; init; }

    [Description("Your lines that measure at each pad; {step}, {x} and {y} are filled in. With none, the file is a dry run at safeZ.")]
    public IReadOnlyList<string> Measure { get; init; } = [];

    [Description("How fast the probe is lowered, in mm/min.")]
    [Range(0.1, 100_000.0)]
    public double ProbeFeed { get; init; } = 100;

    [Description("The F word of rapid moves, in mm/min, for a controller whose G0 obeys it. By default there is none.")]
    [Range(0.1, 1_000_000.0)]
    public double? TravelFeed { get; init; }

    [Description("The area that the probe may enter, as minX, minY, maxX and maxY in mm. A route that leaves it is refused.")]
    public TravelLimits? Limits { get; init; }

    [Description("Your lines to run before the first pad, once the probe is at safeZ.")]
    public IReadOnlyList<string> Start { get; init; } = [];

    [Description("The last lines, run with the probe at safeZ.")]
    public IReadOnlyList<string> End { get; init; } = ["M2"];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ProbeZ is null && Measure.Count > 0)
        {
            yield return new("it is needed to measure.", [nameof(ProbeZ)]);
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

        foreach (var (name, lines) in new[] { (nameof(Start), Start), (nameof(Measure), Measure), (nameof(End), End) })
        {
            var bare = name == nameof(Measure) ? lines.Select(line => GCodeProgram.Fill(line, 1, default)) : lines;
            if (bare.Any(line => line.Any(c => c is < ' ' or > '~' or '{' or '}')))
            {
                yield return new("each item must be one line of ASCII, with braces only in measure's {step}, {x} and {y}.", [name]);
            }
        }
    }
}
