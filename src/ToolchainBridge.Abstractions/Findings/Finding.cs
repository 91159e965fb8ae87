using System.Globalization;

namespace ToolchainBridge.Findings;

/// <summary>
/// Something that a user should know. The console, the log and the report all show the same findings.
/// </summary>
/// <param name="Severity">How much it matters.</param>
/// <param name="Code">A stable name for its kind, such as <c>scan.chain-broken</c>.</param>
/// <param name="Message">The cause, as a sentence.</param>
public sealed record Finding(Severity Severity, string Code, string Message)
{
    /// <summary>What to do about it, as a sentence.</summary>
    public string? Remedy { get; init; }

    /// <summary>The file that it is about, relative to the design's folder.</summary>
    public string? File { get; init; }

    /// <summary>The line in <see cref="File"/>, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The column in <see cref="Line"/>, from 1.</summary>
    public int? Column { get; init; }

    /// <summary>
    /// The key in the settings that it is about, such as <c>scan.parts.U7</c>. The host finds its file and line.
    /// </summary>
    public string? Setting { get; init; }

    /// <summary>The part that it is about.</summary>
    public string? Part { get; init; }

    /// <summary>The net that it is about.</summary>
    public string? Net { get; init; }

    /// <summary>The place, cause and remedy as one line: <c>board.net:12:3: Cause. Remedy.</c></summary>
    public override string ToString()
    {
        var place = (File, Line, Column) switch
        {
            (null, _, _) => "",
            (_, null, _) => $"{File}: ",
            (_, _, null) => string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}: "),
            _ => string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}:{Column}: "),
        };
        return Remedy is null ? place + Message : $"{place}{Message} {Remedy}";
    }
}
