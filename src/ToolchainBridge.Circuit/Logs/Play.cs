using System.Numerics;

namespace ToolchainBridge.Circuit.Logs;

/// <summary>What a log says of one playing of one SVF file.</summary>
public sealed class Play
{
    /// <summary>The file's name without its folder; null when the log has lost the line that gives it.</summary>
    public string? File { get; init; }

    /// <summary>The fingerprint that the log last showed; null when it shows none.</summary>
    public string? Fingerprint { get; set; }

    /// <summary>
    /// Whether it follows the line with which <c>tbridge_test</c> starts, so that all of the chain's tests are due.
    /// </summary>
    public bool IsAnnounced { get; init; }

    public List<Mismatch> Mismatches { get; } = [];

    /// <summary>The totals of the closing line, when the player got to the end of the file.</summary>
    public (int Commands, int Errors)? Totals { get; set; }

    /// <summary>Whether the player gave up, as it does at the first mismatch unless told to ignore errors.</summary>
    public bool WasStopped { get; set; }

    /// <param name="Mask">Null when the log ends before it.</param>
    public sealed record Mismatch(int Line, BigInteger Read, BigInteger Want, BigInteger? Mask);
}
