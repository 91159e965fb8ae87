using System.ComponentModel;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Diagnosis;

/// <summary>One SVF file in <see cref="DiagnosisData"/>.</summary>
/// <param name="File">Its name.</param>
/// <param name="Commands">How many statements it holds.</param>
/// <param name="Scans">Its scans, in order. Of a further test, only those that compare some bit.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record TestData(string File, int Commands, IReadOnlyList<ScanData> Scans)
{
    /// <summary>The parts with no scan that it works. Empty for the first two tests of a chain.</summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    /// <summary>
    /// The opens that could make it fail. The steps of their signatures are indices into <see cref="Scans"/>.
    /// </summary>
    public IReadOnlyList<OpenSuspect> Suspects { get; init; } = [];
}
