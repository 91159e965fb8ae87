using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Audit;

/// <summary>
/// The last check before a test leaves the planner. It shares none of the planner's bookkeeping: it decodes the
/// finished bits with the BSDL cells alone, sees what the pins would do, and follows those levels through the models of
/// the other parts. Each step is checked in the order in which a TAP performs it: capture, shift, update.
/// Every check returns what is wrong as a phrase, or null when nothing is.
/// </summary>
internal sealed class TestAudit
{
    private const char Off = 'Z';

    private readonly AuditedTap[] _taps;
    private readonly AuditedOutput[] _outputs;
    private readonly ILookup<(string Part, string? Port), int> _outputsOfPort;
    private readonly SwitchingLimits _limits;
    private readonly SafetyPlan? _safety;
    private readonly IPartWatch? _watch;

    /// <summary>The state before the first step and after each step. A state has a 0, 1 or Z for each output.</summary>
    private readonly List<string> _states;

    /// <summary>The models are slow, so they judge each <see cref="ModelKey"/> only once.</summary>
    private readonly HashSet<string> _judgedByModels = [];

    /// <param name="safety">Null for a test that must drive nothing.</param>
    /// <param name="watch">Follows the parts that the test exercises, if there are any.</param>
    public TestAudit(
        IReadOnlyList<ScanDevice> devices,
        BoardWiring wiring,
        SwitchingLimits limits,
        SafetyPlan? safety,
        IPartWatch? watch = null
    )
    {
        _limits = limits;
        _safety = safety;
        _watch = watch;
        _taps = [.. devices.Reverse().Select(device => new AuditedTap(device))];
        _outputs = [.. _taps.SelectMany(tap => AuditedOutput.AllOf(tap, wiring, safety))];
        _outputsOfPort = _outputs
            .Index()
            .ToLookup(output => (output.Item.Device.Part, output.Item.Port), output => output.Index);
        _states = [new string(Off, _outputs.Length)];
    }

    /// <summary>How many outputs switch at each step.</summary>
    public List<int> Switching { get; } = [];

    /// <summary>What a port drives while each step captures: 0, 1 or Z.</summary>
    public string Drives(ScanDevice device, string port)
    {
        var outputs = _outputsOfPort[(device.Part, port)]
            .Where(index => ReferenceEquals(_outputs[index].Device, device))
            .ToList();

        // A step captures before it updates, so it sees the state that the step before it left.
        return string.Concat(_states.SkipLast(1).Select(LevelIn));

        char LevelIn(string state) => outputs.Select(index => state[index]).FirstOrDefault(level => level != Off, Off);
    }

    /// <summary>The first thing that is wrong with a test. One audit checks one test.</summary>
    public string? Check(IReadOnlyList<ScanStep> steps)
    {
        foreach (var step in steps)
        {
            var fault = CheckCapture(step) ?? CheckShift(step) ?? CheckUpdate(step);
            if (fault is not null)
            {
                return $"at \"{step.Purpose}\", {fault}";
            }
        }

        return EnabledOutputs(_states[^1]).Any() ? "the test ends with a pin still driven" : null;
    }

    /// <summary>Each bit that a part test compares must be one that the good part is certain to give.</summary>
    private string? CheckCapture(ScanStep step)
    {
        if (_watch is null || step.Register != ScanRegister.Data)
        {
            return null;
        }

        for (var bit = 0; bit < step.Tdo.Length; bit++)
        {
            var expected = step.Tdo[bit];
            if (expected != 'X' && _watch.Reads(bit) != (expected == '1'))
            {
                return FormattableString.Invariant($"a good board is not certain to give {expected} at bit {bit}");
            }
        }

        return null;
    }

    /// <summary>Loads each TAP with its share of the scan.</summary>
    private string? CheckShift(ScanStep step)
    {
        var isInstruction = step.Register == ScanRegister.Instruction;
        int Length(AuditedTap tap) => isInstruction ? tap.Device.Bsdl.InstructionLength : tap.DataLength;

        // The bits shifted in last are those that stay.
        var position = step.Tdi.Length - _taps.Sum(Length);
        if (position < 0 || step.Tdo.Length != step.Tdi.Length)
        {
            return "the scan does not fill the chain";
        }

        foreach (var tap in _taps)
        {
            var bits = step.Tdi.Substring(position, Length(tap));
            position += bits.Length;
            var fault = isInstruction ? tap.LoadInstruction(bits) : tap.LoadData(bits);
            if (fault is not null)
            {
                return $"{tap.Device.Part} {fault}";
            }
        }

        return _safety is null && _taps.Any(tap => tap.IsInExtest) ? "a device enters EXTEST" : null;
    }

    /// <summary>Records what the outputs now drive, and checks what that does to the board.</summary>
    private string? CheckUpdate(ScanStep step)
    {
        var state = new string(Array.ConvertAll(_outputs, output => output.Drives));
        var switching = SwitchingOutputs(step, _states[^1], state);
        _states.Add(state);
        Switching.Add(switching.Count);

        var levels = new Dictionary<Node, bool?>();
        return CheckContention(state, levels)
            ?? CheckAgainstModels(state, levels)
            ?? _watch?.Update(levels)
            ?? CheckSwitchingLimits(switching);
    }

    /// <summary>
    /// The outputs that start to drive or change level. One that cannot be disabled does not count on entry to EXTEST.
    /// </summary>
    private List<AuditedOutput> SwitchingOutputs(ScanStep step, string before, string now)
    {
        var changed = _outputs.Where((_, index) => now[index] != Off && now[index] != before[index]);
        return [.. changed.Where(output => output.CanBeDisabled || step.Register != ScanRegister.Instruction)];
    }

    /// <summary>
    /// Fills <paramref name="levels"/> with the level of each driven node, and fails when two outputs disagree.
    /// </summary>
    private string? CheckContention(string state, Dictionary<Node, bool?> levels)
    {
        for (var index = 0; index < _outputs.Length; index++)
        {
            if (state[index] == Off)
            {
                continue;
            }

            var output = _outputs[index];
            var isHigh = state[index] == '1';

            // The test has no choice about an output that cannot be disabled, if it is on a supply or is the negative
            // half of a pair.
            if (output.Node is { } node && (output.CanBeDisabled || node.Supply is null) && !TryDrive(node, isHigh))
            {
                return $"{node} is driven high and low at once";
            }

            if (output.Negative is { } negative && !TryDrive(negative, !isHigh) && output.CanBeDisabled)
            {
                return $"{negative} is driven high and low at once";
            }
        }

        return null;

        bool TryDrive(Node node, bool level) => levels.TryAdd(node, level) || levels[node] == level;
    }

    private string? CheckAgainstModels(string state, Dictionary<Node, bool?> levels)
    {
        var isNew = _judgedByModels.Add(ModelKey(state));
        return isNew ? CheckForbiddenNodes(state) ?? _safety?.Harm(levels) : null;
    }

    /// <summary>A state with D, for "driven", in place of each level that cannot matter to the models.</summary>
    private string ModelKey(string state)
    {
        var key = state.ToCharArray();
        for (var index = 0; index < key.Length; index++)
        {
            if (key[index] != Off && !_outputs[index].LevelMatters)
            {
                key[index] = 'D';
            }
        }

        return new string(key);
    }

    private string? CheckForbiddenNodes(string state)
    {
        foreach (var output in EnabledOutputs(state))
        {
            // A test with no safety plan never gets here, since it may not enter EXTEST.
            var forbidden = output.Nodes.FirstOrDefault(node => node.TiedTo is not null || !_safety![node].IsHarmless);
            if (forbidden is not null)
            {
                return $"{output.Pin} drives {forbidden}, which must not be driven";
            }
        }

        return null;
    }

    private string? CheckSwitchingLimits(List<AuditedOutput> switching)
    {
        if (switching.Count > _limits.Chain)
        {
            return "more outputs switch than the chain's limit allows";
        }

        foreach (var (part, count) in switching.CountBy(output => output.Device.Part))
        {
            if (count > _limits.Of(part))
            {
                return $"more outputs of {part} switch than its limit allows";
            }
        }

        return null;
    }

    /// <summary>The outputs that drive although they could have been disabled.</summary>
    private IEnumerable<AuditedOutput> EnabledOutputs(string state) =>
        _outputs.Where((output, index) => state[index] != Off && output.CanBeDisabled);
}
