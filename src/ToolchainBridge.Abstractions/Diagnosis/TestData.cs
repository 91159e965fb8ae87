namespace ToolchainBridge.Diagnosis;

/// <summary>One SVF file in <see cref="DiagnosisData"/>.</summary>
/// <param name="File">Its name.</param>
/// <param name="Commands">How many statements it holds.</param>
/// <param name="Scans">Its scans, in order.</param>
public sealed record TestData(string File, int Commands, IReadOnlyList<ScanData> Scans);
