using ToolchainBridge.Bist.Activity;

namespace ToolchainBridge.Bist.Signatures;

/// <summary>
/// The catastrophic test (Pendurkar, section 8.2.1), in three passes of two cycles a turn: a one walks through zeros, the lines rise
/// one by one, and a zero walks through ones. Only one line of the board switches at a time.
/// </summary>
internal static class WalkingPattern
{
    public static int Cycles(int turns) => 6 * turns;

    public static Waveform Of(int turn, int turns) => Waveform.Of(Cycles(turns), cycle => Level(turn, turns, cycle));

    public static bool Level(int turn, int turns, int cycle)
    {
        var (own, pass) = ((2 * turn) + 1, 2 * turns);
        return cycle == own || (cycle >= pass + own && cycle != (2 * pass) + own);
    }
}
