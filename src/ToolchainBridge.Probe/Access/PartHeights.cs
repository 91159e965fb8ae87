using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Probe.Access;

/// <summary>How tall parts are, in millimetres.</summary>
internal static partial class PartHeights
{
    private const RegexOptions Options =
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace;

    /// <summary>About that of a pin header.</summary>
    private const double Tall = 10;

    /// <summary>Nearly every surface-mounted chip package and module is lower.</summary>
    private const double Flat = 3;

    /// <summary>
    /// The height that the settings, the export or the footprint's name gives, in that order; null when none does.
    /// </summary>
    public static double? Stated(Part part, PartPatterns<double> settings)
    {
        if (settings.EntryFor(ProbedParts.ReferenceOnFirstCopy(part)) is { } entry)
        {
            return Math.Max(entry.Value, 0);
        }

        var footprintWithoutLibrary = part.Footprint[(part.Footprint.LastIndexOf(':') + 1)..];
        return part.Height > 0 ? part.Height : InName(footprintWithoutLibrary);
    }

    /// <summary>A part's height is seldom more than its shorter side, unless it is a connector or the like.</summary>
    public static double Guessed(PartKind kind, PartBody body, IReadOnlyList<Pad> pads)
    {
        if (kind is PartKind.Connector or PartKind.Relay or PartKind.Battery or PartKind.Switch)
        {
            return Tall;
        }

        var box = Box.Around(body.Corners);
        var isFlat = pads.Count > 4 && 2 * pads.Count(pad => pad.Kind == PadKind.Surface) > pads.Count;
        return Math.Min(Math.Min(box.Width, box.Height), isFlat ? Flat : Tall);
    }

    private static double? InName(string footprint)
    {
        if (InMillimetres().Match(footprint) is { Success: true } millimetres)
        {
            return Number(millimetres);
        }

        return InIpcName().Match(footprint) is { Success: true } hundredths ? Number(hundredths) / 100 : null;
    }

    private static double Number(Match match) =>
        double.Parse(match.Groups["height"].Value, CultureInfo.InvariantCulture);

    /// <summary>KiCad's libraries write _H9.5mm, CP_Elec_6.3x7.7 and 7.3x7.3x4.5mm.</summary>
    [GeneratedRegex(
        @"(_H(eight)? | _Elec_[0-9.]+x | [_-][0-9.]+x[0-9.]+x) (?<height>[0-9]{1,2}(\.[0-9]+)?) (mm | _ | $)",
        Options
    )]
    private static partial Regex InMillimetres();

    /// <summary>IPC-7351's names end in the height, as in RESC1608X55N and QFN50P500X500X100-33N.</summary>
    [GeneratedRegex(
        "^[A-Z]{3,9} [0-9][0-9CNPX_]* X (?<height>[0-9]{2,4}) (-[0-9]+R? [LMN]? | [LMN]) ([_-] | $)",
        Options
    )]
    private static partial Regex InIpcName();
}
