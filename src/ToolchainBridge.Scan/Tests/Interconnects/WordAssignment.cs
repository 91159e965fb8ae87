using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Patterns;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests.Interconnects;

/// <summary>
/// Picks the code, and which driver gets which word. Ground bounce belongs to a package, which the papers leave out:
/// words are swapped between devices until each device's share of every step is within its own limit.
/// </summary>
internal sealed class WordAssignment
{
    private const int SwapsPerWord = 400;
    private const int MostCodesTried = 12;

    private readonly int[] _deviceOf;
    private readonly int[] _limits;
    private readonly int[][] _steps;
    private readonly int[][] _switching;
    private readonly int[] _wordOf;

    private WordAssignment(
        TestCode code,
        IReadOnlyList<ScanDriver> drivers,
        SwitchingLimits limits,
        IReadOnlyList<bool?> endings
    )
    {
        Code = code;
        var parts = drivers.Select(driver => driver.Group.Part).Distinct().ToList();
        _deviceOf = [.. drivers.Select(driver => parts.IndexOf(driver.Group.Part))];
        _limits = [.. parts.Select(limits.Of)];
        _steps = [.. Enumerable.Range(0, code.Nets).Select(word => SwitchingSteps(code, word))];
        _switching = [.. parts.Select(_ => new int[code.Patterns])];

        // A node whose pull is checked afterwards should end at the other level. Low endings go to the front, high ones
        // to the back.
        _wordOf = new int[drivers.Count];
        var words = Enumerable.Range(0, code.Nets).OrderBy(word => code[word, code.Patterns - 1]);
        var byEnding = Enumerable.Range(0, drivers.Count).OrderBy(driver => RankOfEnding(endings[driver]));
        foreach (var (driver, word) in byEnding.Zip(words))
        {
            _wordOf[driver] = word;
            Count(driver, +1);
        }

        Balance();
    }

    public TestCode Code { get; }

    /// <summary>The code's length with the filler patterns that the devices' limits still need.</summary>
    public int Length => 1 + Enumerable.Range(1, Code.Patterns - 1).Sum(UpdatesFor);

    /// <summary>
    /// A lower limit makes a longer code with lighter steps, which may still beat a short one with fillers.
    /// </summary>
    /// <param name="endings">For each driver, the level that its word should end on, if any.</param>
    public static WordAssignment Best(
        IReadOnlyList<ScanDriver> drivers,
        SwitchingLimits limits,
        IReadOnlyList<bool?> endings,
        ScanSettings settings,
        CancellationToken cancellation
    )
    {
        var loads = drivers
            .CountBy(driver => driver.Group.Part)
            .Select(device => (Drivers: device.Value, Limit: limits.Of(device.Key)))
            .ToList();
        var highest = Math.Min(limits.Chain, loads.Sum(device => Math.Min(device.Drivers, device.Limit)));
        var even = loads.Min(device => (int)Math.Min(highest, (long)device.Limit * drivers.Count / device.Drivers));
        var stride = Math.Max(1, (highest - even + MostCodesTried - 1) / MostCodesTried);
        WordAssignment? best = null;
        for (var limit = highest; limit >= Math.Max(1, even - stride); limit -= stride)
        {
            var code = CodeGenerator.Generate(drivers.Count, limit, settings.Coverage, settings.Method, cancellation);
            if (code.Patterns >= best?.Length)
            {
                break;
            }

            var trial = new WordAssignment(code, drivers, limits, endings);
            best = trial.Length >= best?.Length ? best : trial;
            if (best.Length == code.Patterns)
            {
                break;
            }
        }

        return best!;
    }

    public bool Level(int driver, int pattern) => Code[_wordOf[driver], pattern];

    /// <summary>The patterns at which a word changes level.</summary>
    private static int[] SwitchingSteps(TestCode code, int word) =>
        [.. Enumerable.Range(1, code.Patterns - 1).Where(pattern => code[word, pattern] != code[word, pattern - 1])];

    private static int RankOfEnding(bool? level) =>
        level switch
        {
            false => 0,
            null => 1,
            true => 2,
        };

    /// <summary>How many updates a step takes, for the device that needs the most.</summary>
    private int UpdatesFor(int step) =>
        _limits.Select((limit, device) => Math.Max(1, (_switching[device][step] + limit - 1) / limit)).Max();

    private void Balance()
    {
        var random = new SeededRandom(1);
        var excess = _limits
            .Select((limit, device) => _switching[device].Sum(count => Math.Max(0, count - limit)))
            .Sum();
        for (var swaps = (long)SwapsPerWord * _wordOf.Length; excess > 0 && swaps > 0; swaps--)
        {
            var one = random.Next(_wordOf.Length);
            var other = random.Next(_wordOf.Length);
            if (_deviceOf[one] != _deviceOf[other])
            {
                // A swap that makes things worse is undone. One that changes nothing is kept, to walk across plateaus.
                var change = Swap(one, other);
                if (change > 0)
                {
                    change += Swap(one, other);
                }

                excess += change;
            }
        }
    }

    private int Swap(int one, int other)
    {
        var change = Count(one, -1) + Count(other, -1);
        (_wordOf[one], _wordOf[other]) = (_wordOf[other], _wordOf[one]);
        return change + Count(one, +1) + Count(other, +1);
    }

    /// <summary>
    /// Adds or removes a driver's transitions, and gives the change in how far its device exceeds its limit.
    /// </summary>
    private int Count(int driver, int sign)
    {
        var switching = _switching[_deviceOf[driver]];
        var limit = _limits[_deviceOf[driver]];
        var change = 0;
        foreach (var step in _steps[_wordOf[driver]])
        {
            change += Math.Max(0, switching[step] + sign - limit) - Math.Max(0, switching[step] - limit);
            switching[step] += sign;
        }

        return change;
    }
}
