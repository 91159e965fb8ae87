using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>
/// A test in terms of its parts' pins, written step by step. It says nothing of what is expected: that comes from the
/// parts' responses. The first step must leave the parts silent. Setting a pin that the chain does not drive does
/// nothing.
/// </summary>
internal sealed class Script(Harness harness)
{
    private readonly bool?[] _levels = new bool?[harness.Lines.Count];
    private readonly Dictionary<Stem, (Role Role, PartLine Line)[]> _pinsOf = [];

    public List<ScriptStep> Steps { get; } = [];

    /// <summary>The spans of steps during which a DRAM must keep a word with no refresh.</summary>
    public List<Range> RefreshGaps { get; } = [];

    /// <summary>About how long the steps so far take to play.</summary>
    public double Seconds { get; private set; }

    /// <summary>What the steps that follow are for.</summary>
    public string Purpose { get; set; } = "keep the part silent";

    public bool IsIdle { get; set; }

    /// <summary>The pins of a stem that the chain drives.</summary>
    public (Role Role, PartLine Line)[] Driven(Stem stem)
    {
        if (!_pinsOf.TryGetValue(stem, out var pins))
        {
            var lines = harness.Pins(stem).Select(pin => (pin.Role, Line: harness.LineOf(pin.Pin)));
            _pinsOf[stem] = pins = [
                .. lines.Where(pin => pin.Line?.Drive is not null).Select(pin => (pin.Role, pin.Line!)),
            ];
        }

        return pins;
    }

    public void Set(PartLine line, bool? level) => _levels[line.Index] = line.Drive is null ? null : level;

    /// <summary>
    /// Makes every pin of a stem active or inactive. The two halves of a pair so get opposite levels.
    /// </summary>
    public void Set(Stem stem, bool isActive) => Set(stem, _ => isActive);

    /// <summary>Puts a number on the pins of a stem.</summary>
    public void Set(Stem stem, long number) => Set(stem, role => ((number >> role.Index) & 1) == 1);

    public void Set(Stem stem, Func<Role, bool> isActive)
    {
        foreach (var (role, line) in Driven(stem))
        {
            _levels[line.Index] = isActive(role) ^ role.IsLow;
        }
    }

    /// <summary>Puts one byte on every lane of a data bus.</summary>
    public void SetByte(Stem stem, int value) => Set(stem, role => ((value >> (role.Index % 8)) & 1) == 1);

    public void Release(Stem stem) => Array.ForEach(Driven(stem), pin => _levels[pin.Line.Index] = null);

    /// <summary>Applies all that was set since the last step.</summary>
    public void Step(double waitSeconds = 0)
    {
        var before = Steps.Count == 0 ? new bool?[_levels.Length] : Steps[^1].Levels;
        var changes = _levels.Where((level, line) => level is not null && level != before[line]).Count();
        Seconds += waitSeconds + harness.Chain.SecondsToSwitch(changes);
        Steps.Add(new ScriptStep(Purpose, [.. _levels]) { WaitSeconds = waitSeconds, IsIdle = IsIdle });
    }

    /// <summary>Reads some lines as the last step leaves them.</summary>
    public void Observe(IEnumerable<PartLine> lines) => Steps[^1] = Steps[^1] with { Observed = [.. lines] };
}
