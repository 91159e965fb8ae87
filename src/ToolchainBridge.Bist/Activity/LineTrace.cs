namespace ToolchainBridge.Bist.Activity;

/// <summary>
/// What one line did in a run: its level in each cycle, and whether it switched at the end of that cycle.
/// </summary>
internal sealed record LineTrace(Waveform Levels, Waveform Toggles)
{
    public double Switching => Toggles.ShareWith(Toggles);
}
