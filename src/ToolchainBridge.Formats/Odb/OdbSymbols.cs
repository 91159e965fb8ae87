using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// The figures that features are drawn with: standard ones, whose names hold their sizes, and those that the job
/// defines.
/// </summary>
internal sealed partial class OdbSymbols(OdbJob job)
{
    private readonly Dictionary<string, Figure> _defined = new(StringComparer.OrdinalIgnoreCase);
    private int _depth;

    /// <summary>The symbols that are neither in the job nor of a shape that is known here. They draw nothing.</summary>
    public SortedSet<string> Unknown { get; } = new(StringComparer.Ordinal);

    /// <param name="isMetric">Whether the sizes in a name are in microns, and not in mils.</param>
    /// <param name="user">The member that uses it.</param>
    public Figure Find(string name, bool isMetric, OdbRecords user)
    {
        if (job.Has($"symbols/{name}/features"))
        {
            return _defined.GetValueOrDefault(name) ?? (_defined[name] = Read(name, user));
        }

        var match = StandardName().Match(name);
        var sizes = match
            .Groups["size"]
            .Captures.Select(size =>
                user.Bounded(double.Parse(size.ValueSpan, CultureInfo.InvariantCulture) * (isMetric ? 0.001 : 0.0254))
            );
        if (Standard(match.Groups["shape"].Value.ToLowerInvariant(), [.. sizes]) is not { } figure)
        {
            Unknown.Add(name);
            return FigureGroup.Empty;
        }

        // A rotated copy of a standard symbol has its clockwise angle after an underscore.
        return match.Groups["angle"] is { Success: true } angle
            ? new FigureGroup([
                new Feature(
                    figure,
                    new Transform(default, -double.Parse(angle.ValueSpan, CultureInfo.InvariantCulture))
                ),
            ])
            : figure;
    }

    /// <summary>A shape with cut corners is taken as a rounded one, and a thermal as its whole ring.</summary>
    private static Figure? Standard(string shape, double[] sizes) =>
        (shape, sizes) switch
        {
            ("r" or "hole", [var diameter, ..]) => RoundedRectangle.Circle(diameter),
            ("s", [var side]) => new RoundedRectangle(side, side),
            ("rect", [var width, var height]) => new RoundedRectangle(width, height),
            ("rect", [var width, var height, var corner, ..]) => new RoundedRectangle(width, height, corner),
            ("oval" or "el" or "oct" or "hex_l" or "hex_s" or "oval_h", [var width, var height, ..]) =>
                RoundedRectangle.Oval(width, height),
            ("di", [var width, var height]) => Region.Diamond(width, height),
            ("tri", [var width, var height]) => Region.Triangle(width, height),
            ("donut_r" or "thr" or "ths", [var outer, var inner, ..]) => Region.Ring(
                RoundedRectangle.Circle(outer),
                RoundedRectangle.Circle(inner)
            ),
            ("donut_s" or "s_ths" or "s_tho", [var outer, var inner, ..]) => Region.Ring(
                new RoundedRectangle(outer, outer),
                new RoundedRectangle(inner, inner)
            ),
            ("donut_sr" or "sr_ths", [var outer, var inner, ..]) => Region.Ring(
                new RoundedRectangle(outer, outer),
                RoundedRectangle.Circle(inner)
            ),
            ("donut_rc", [var width, var height, var line, ..]) => Ring(new RoundedRectangle(width, height), line),
            ("donut_o", [var width, var height, var line]) => Ring(RoundedRectangle.Oval(width, height), line),
            ("null", _) => FigureGroup.Empty,
            _ => null,
        };

    private static Region Ring(RoundedRectangle outer, double line) => Region.Ring(outer, outer.Resized(-2 * line));

    private FigureGroup Read(string name, OdbRecords user)
    {
        if (++_depth > Limits.Depth)
        {
            throw user.OverLimit($"Symbols are nested more than {Limits.Depth} deep, or one of them contains itself.");
        }

        var features = new OdbFeatures(job.Require($"symbols/{name}/features"), this);
        var symbol = new FigureGroup(features.ReadAll());
        _depth--;
        return symbol.Count <= FigureGroup.MostShapes
            ? symbol
            : throw user.OverLimit($"A symbol is made of more than {FigureGroup.MostShapes} shapes.");
    }

    [GeneratedRegex(
        @"^(?<shape>[a-z_]+)(?<size>(?>[0-9]+\.?[0-9]*|\.[0-9]+))"
            + @"(x[rc]?(?<size>(?>[0-9]+\.?[0-9]*|\.[0-9]+))|x[a-z])*(_(?<angle>[0-9]{1,3}))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex StandardName();
}
