namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// Samples lines on a clock's rising edge, as a flip-flop would: it sees the levels from before the edge's time step,
/// in whatever order that step's changes are written. A line that is x or z keeps its last known level.
/// </summary>
internal sealed class VcdSampler
{
    private const byte Unknown = 2;

    // Each has the clock last.
    private readonly byte[] _now;
    private readonly byte[] _settled;
    private readonly byte[] _sampled;
    private bool _hasSample;

    public VcdSampler(int lines)
    {
        _now = Unknowns();
        _settled = Unknowns();
        _sampled = Unknowns();
        Counter = new ToggleCounter(lines);
        KnownSamples = new long[lines];

        byte[] Unknowns() => [.. Enumerable.Repeat(Unknown, lines + 1)];
    }

    public ToggleCounter Counter { get; }

    public long Samples { get; private set; }

    /// <summary>For each line, in how many samples it was 0 or 1.</summary>
    public long[] KnownSamples { get; }

    /// <summary>Whether a character is a value of Verilog, or of VHDL's std_logic.</summary>
    public static bool IsLevel(char value) =>
        value is '0' or '1' or '-' || (value | 0x20) is 'x' or 'z' or 'u' or 'w' or 'l' or 'h';

    public void Set(int line, char value) =>
        _now[line] = value switch
        {
            '0' or 'l' or 'L' => 0,
            '1' or 'h' or 'H' => 1,
            _ => Unknown,
        };

    public void EndTimeStep()
    {
        if (_settled[^1] == 0 && _now[^1] == 1)
        {
            Sample();
        }

        _now.CopyTo(_settled, 0);
    }

    /// <summary>
    /// Forgets the levels when dumping stops, so that what changed during the gap is not taken for one cycle's
    /// switching.
    /// </summary>
    public void Pause()
    {
        EndTimeStep();
        Array.Fill(_sampled, Unknown);
        _hasSample = false;
    }

    private void Sample()
    {
        for (var line = 0; line < KnownSamples.Length; line++)
        {
            if (_settled[line] == Unknown)
            {
                continue;
            }

            if ((_settled[line] ^ _sampled[line]) == 1)
            {
                Counter.Toggle(line);
            }

            _sampled[line] = _settled[line];
            KnownSamples[line]++;
        }

        if (_hasSample)
        {
            Counter.EndCycle();
        }

        _hasSample = true;
        Samples = Samples + 1;
    }
}
