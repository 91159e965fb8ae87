namespace ToolchainBridge.Bist.Signatures;

/// <summary>
/// The catastrophic test (Pendurkar, section 8.2.1), in three passes of two cycles a turn: a one walks through zeros,
/// the lines rise one by one, and a zero walks through ones. Only one line of the board switches at a time.
/// </summary>
internal static class WalkingPattern
{
    public static int Cycles(int turns) => 6 * turns;

    /// <summary>
    /// The cycle in which a line carries the walking one, the one from which it is high, and that of the walking zero.
    /// </summary>
    public static (int One, int Rise, int Zero) Events(int turn, int turns)
    {
        var own = (2 * turn) + 1;
        var pass = 2 * turns;
        return (own, pass + own, (2 * pass) + own);
    }
}
