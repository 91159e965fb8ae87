namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>One column of a <see cref="ColumnChart"/>.</summary>
/// <param name="Tip">What is shown when the pointer rests on it.</param>
internal sealed record ChartColumn(string Label, double Value, string Tip, double? Target = null);
