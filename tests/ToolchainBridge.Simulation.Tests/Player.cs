using ToolchainBridge.Scan;

namespace ToolchainBridge.Simulation.Tests;

/// <summary>Works a virtual board's JTAG header as an SVF player does.</summary>
internal static class Player
{
    /// <summary>
    /// Plays a test from reset to reset, and gives the purposes of the steps that did not read as expected.
    /// </summary>
    public static List<string> Play(this VirtualBoard board, IEnumerable<ScanStep> steps)
    {
        board.Walk("111110");
        var mismatches = steps.Where(step => !board.Matches(step)).Select(step => step.Purpose).ToList();
        board.Walk("111110");
        return mismatches;
    }

    /// <summary>Plays a test from reset as far as its first mismatch.</summary>
    public static bool Passes(this VirtualBoard board, IEnumerable<ScanStep> steps)
    {
        board.Walk("111110");
        return steps.All(board.Matches);
    }

    /// <summary>Shifts one scan from Run-Test/Idle back to it, and gives what came out.</summary>
    public static string Shift(this VirtualBoard board, ScanRegister register, string tdi)
    {
        board.Walk(register == ScanRegister.Instruction ? "1100" : "100");
        var read = string.Concat(
            tdi.Select((bit, index) => board.Clock(index == tdi.Length - 1, bit == '1') ? '1' : '0')
        );
        board.Walk("10");
        return read;
    }

    /// <summary>Gives a clock for each level of TMS.</summary>
    public static void Walk(this VirtualBoard board, string tms) =>
        tms.ToList().ForEach(level => board.Clock(level == '1', tdi: false));

    public static bool Clock(this VirtualBoard board, bool tms, bool tdi)
    {
        board.Write(tck: false, tms, tdi);
        var tdo = board.Tdo;
        board.Write(tck: true, tms, tdi);
        return tdo;
    }

    private static bool Matches(this VirtualBoard board, ScanStep step) =>
        step.Tdo.Zip(board.Shift(step.Register, step.Tdi)).All(bit => bit.First == 'X' || bit.First == bit.Second);
}
