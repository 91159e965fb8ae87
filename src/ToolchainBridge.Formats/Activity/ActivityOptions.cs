namespace ToolchainBridge.Formats.Activity;

/// <summary>How to sample a VCD dump. A JSON profile needs none of it.</summary>
/// <param name="Clock">The signal on whose rising edge the others are sampled.</param>
/// <param name="Signals">
/// The signals to take, in order, each with the name for its lines, in which <c>{bit}</c> is a bit's number; null keeps
/// its own name. With none, every signal in the clock's scope is taken.
/// </param>
/// <param name="ClockSetting">Where the user names the clock, for messages.</param>
/// <param name="SignalsSetting">Where the user names the signals, for messages.</param>
public sealed record ActivityOptions(
    string? Clock,
    IReadOnlyList<(string Signal, string? Name)> Signals,
    string ClockSetting,
    string SignalsSetting
);
