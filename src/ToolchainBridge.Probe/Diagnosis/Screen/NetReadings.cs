using ToolchainBridge.Probe.Diagnosis.Data;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>What one board read on one net, with the board's common scale taken out.</summary>
internal sealed class NetReadings(IReadOnlyList<NetReadings.Touch> touches)
{
    public IReadOnlyList<Touch> Touches => touches;

    public string Net => touches[0].Pad.Net;

    public Touch Highest { get; } = touches.MaxBy(touch => (touch.IsHigh, touch.Picofarads))!;

    public Touch Lowest { get; } = touches.MinBy(touch => (!touch.IsLow, touch.Picofarads))!;

    /// <summary>A short adds another net's capacitance.</summary>
    public bool IsHigh => Highest.IsHigh;

    /// <summary>An open takes some away.</summary>
    public bool IsLow => Lowest.IsLow;

    internal sealed record Touch(TestPad Pad, double Picofarads, double Expected, double Tolerance)
    {
        public bool IsHigh => Picofarads > Expected + Tolerance;

        public bool IsLow => Picofarads < Expected - Tolerance;

        public string Describe() =>
            $"{Pad.Name} reads {Statistics.Show(Picofarads)}, where good boards read {Statistics.Show(Expected)}";
    }
}
