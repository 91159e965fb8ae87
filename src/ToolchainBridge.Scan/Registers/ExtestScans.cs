namespace ToolchainBridge.Scan.Registers;

/// <summary>
/// Turns updates into scans. The first is preloaded, and each later scan loads one update and reads the answer to the
/// one before.
/// </summary>
internal sealed class ExtestScans(ChainLayout layout, double tckHertz)
{
    /// <summary>
    /// From Update-DR through Run-Test/Idle to the next capture takes at least this many clocks anyway.
    /// </summary>
    private const int ClocksToCapture = 2;

    /// <summary>PRELOAD, the first update, and EXTEST.</summary>
    private const int OpeningScans = 3;

    private readonly char[] _safe = [.. layout.Safe.Select(bit => bit ? '1' : '0')];
    private readonly string _nothing = new('X', layout.Safe.Count);

    /// <summary>The index of the scan that reads the answer to an update.</summary>
    public static int ReadingScan(int update) => update + OpeningScans;

    /// <param name="expected">For an update's index, the bits that are compared after it.</param>
    /// <param name="settleSeconds">For an update's index, how long its nets take to settle.</param>
    public List<ScanStep> Steps(
        IReadOnlyList<Update> updates,
        Func<int, IEnumerable<KeyValuePair<int, bool>>> expected,
        Func<int, double> settleSeconds
    )
    {
        List<ScanStep> steps =
        [
            Instructions.Load(layout.Devices, "load SAMPLE/PRELOAD", Instructions.Preload),
            new(ScanRegister.Data, $"preload: {updates[0].Purpose}", Loaded(updates[0]), _nothing),
            Instructions.Load(layout.Devices, "load EXTEST", Instructions.Extest) with
            {
                IdleClocks = Wait(0),
            },
        ];
        for (var index = 1; index < updates.Count; index++)
        {
            var purpose = updates[index].Purpose;
            var loaded = Loaded(updates[index]);
            steps.Add(
                new ScanStep(ScanRegister.Data, purpose, loaded, Compared(expected(index - 1)))
                {
                    IdleClocks = Wait(index),
                }
            );
        }

        return steps;

        int Wait(int index)
        {
            var seconds = index == updates.Count - 1 ? 0 : Math.Max(updates[index].WaitSeconds, settleSeconds(index));
            return (int)Math.Clamp(Math.Ceiling(seconds * tckHertz) - ClocksToCapture, 0, int.MaxValue);
        }
    }

    private string Loaded(Update update)
    {
        var bits = _safe.ToArray();
        foreach (var (driver, level) in update.Levels)
        {
            bits[driver.DataBit] = level ? '1' : '0';
            if (driver.Group.ControlBit is { } control)
            {
                bits[control] = driver.Group.EnableValue ? '1' : '0';
            }
        }

        return new string(bits);
    }

    private string Compared(IEnumerable<KeyValuePair<int, bool>> expected)
    {
        char[]? bits = null;
        foreach (var (bit, level) in expected)
        {
            (bits ??= _nothing.ToCharArray())[bit] = level ? '1' : '0';
        }

        return bits is null ? _nothing : new string(bits);
    }
}
