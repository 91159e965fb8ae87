using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>
/// Chooses the levels to hold: the user's, and those that keep other parts silent. Toggling selects would set the
/// memories of one bus against each other, and a released one floats, which is no better. One hold may free the net of
/// the next, so it goes round until nothing is added.
/// </summary>
internal sealed class HoldChoice
{
    /// <summary>How many gates a select is followed back through.</summary>
    private const int MostGates = 4;

    private readonly TestScope _scope;
    private readonly Dictionary<Node, bool?> _applied;
    private readonly OrderedDictionary<Node, ControlKind> _kinds = [];
    private Levels _levels;

    private HoldChoice(TestScope scope)
    {
        _scope = scope;
        _applied = Requested(scope);
        _levels = new Levels(scope, _applied);
    }

    /// <param name="powering">The nodes whose hold switches on a supply that the test needs.</param>
    public static Dictionary<Node, Hold> Choose(TestScope scope, IReadOnlySet<Node> powering)
    {
        var choice = new HoldChoice(scope);
        var controls = scope.Behaviours.Controls.Where(control =>
            scope.IsOutsideTest(control) && control.HarmlessLevel is not null
        );
        var selects = new List<Control>();
        var qualifiers = new List<Control>();
        foreach (var control in controls.OrderBy(control => control.Kind))
        {
            (control.Kind == ControlKind.Qualifier ? qualifiers : selects).Add(control);
        }

        // A net that is held cannot be tested for shorts, so the later ways are tried only where the earlier ones fall
        // short.
        while (
            choice.FollowRules()
            || choice.Hold(selects, gates: 0)
            || choice.Hold(selects, MostGates)
            || choice.Hold(qualifiers, gates: 0)
        ) { }

        return choice.Staged(powering);
    }

    /// <summary>
    /// The nodes that are driven whatever they lead to: those of a test through parts, or else those that the user
    /// names.
    /// </summary>
    public static Dictionary<Node, bool?> Requested(TestScope scope) =>
        scope.Exercise?.Driven.ToDictionary()
        ?? scope
            .Rules.Where(rule =>
                rule.Value == NetRule.Drive && scope.Tested.CanDrive(rule.Key) && scope.Forbidden(rule.Key) is null
            )
            .ToDictionary(rule => rule.Key, _ => (bool?)null);

    private bool FollowRules()
    {
        var before = _kinds.Count;
        foreach (var (node, rule) in _scope.Rules.Where(rule => rule.Value is NetRule.Low or NetRule.High))
        {
            if (!_applied.ContainsKey(node) && IsFree(node, _levels))
            {
                Add(
                    node,
                    rule == NetRule.High,
                    _scope.ControlsOn(node).Select(control => control.Kind).DefaultIfEmpty(ControlKind.Enable).Min()
                );
            }
        }

        return _kinds.Count > before;
    }

    private bool Hold(List<Control> controls, int gates)
    {
        var before = _kinds.Count;
        foreach (var control in controls)
        {
            var isNeedless = (gates > 0 || control.Kind == ControlKind.Qualifier) && _levels.IsIgnored(control);
            foreach (
                var (node, level) in (isNeedless ? null : HoldsFor(control.Pin, control.HarmlessLevel!.Value, gates))
                    ?? []
            )
            {
                if (!_applied.ContainsKey(node) && IsAcceptable(node, level, _levels))
                {
                    Add(node, level, control.Kind);
                }
            }
        }

        return _kinds.Count > before;
    }

    private void Add(Node node, bool level, ControlKind kind)
    {
        _applied[node] = level;
        _kinds[node] = kind;
        _levels = new Levels(_scope, _applied);
    }

    /// <summary>
    /// The holds that would put a level on a pin, through at most so many gates; null when there is no way.
    /// </summary>
    private List<(Node Node, bool Level)>? HoldsFor(Pin pin, bool level, int gates)
    {
        if (_scope.Wiring.NodeOf(pin.Net) is not { TiedTo: null } node)
        {
            return null;
        }

        if (_applied.TryGetValue(node, out var applied))
        {
            return applied == level ? [] : null;
        }

        if (IsAcceptable(node, level, _levels))
        {
            return [(node, level)];
        }

        if (gates == 0)
        {
            return null;
        }

        var throughPassives = node
            .Couplings.Where(coupling => coupling.Kind is PartKind.Resistor or PartKind.Diode)
            .Select(coupling => HoldsFor(coupling.FarPin, level, gates: 0));
        var throughLogic = _levels
            .DriversOf(node)
            .Where(output => output.Inputs.Count > 0)
            .Select(output => HoldsThrough(output, level, gates - 1));
        return throughLogic.Concat(throughPassives).FirstOrDefault(way => way is not null);
    }

    /// <summary>
    /// One input that decides the output is enough, as for an OR gate's high. Otherwise it takes them all.
    /// </summary>
    private List<(Node Node, bool Level)>? HoldsThrough(Output output, bool level, int gates)
    {
        if (_levels.ValueOf(output) is { } already)
        {
            return already == level ? [] : null;
        }

        var open = output.Inputs.Where(input => _levels.At(input).Value is null).ToList();
        var choices = open.Select(input => open.FindAll(twin => twin.Net == input.Net)).Append(open);
        foreach (var (inputs, value) in choices.SelectMany(inputs => new[] { (inputs, true), (inputs, false) }))
        {
            if (output.Function(pin => inputs.Contains(pin) ? value : _levels.At(pin).Value) == level)
            {
                var ways = inputs.ConvertAll(input => HoldsFor(input, value, gates));
                if (!ways.Contains(null))
                {
                    return [.. ways.SelectMany(way => way!)];
                }
            }
        }

        return null;
    }

    private bool IsFree(Node node, Levels levels) =>
        _scope.Tested.Holdable.Contains(node)
        && _scope.Forbidden(node) is null
        && new Contenders(_scope, levels).On(node) is null;

    private bool IsAcceptable(Node node, bool level, Levels levels)
    {
        if (_scope.RuleOf(node) is not null || !IsFree(node, levels) || _scope.Suspicion(node) is not null)
        {
            return false;
        }

        if (level && _scope.Overvoltage(node) is not null)
        {
            return false;
        }

        var influence = new Influence(_scope, levels, node, level);
        var restsOtherwise = node.Pulls.Exists(pull => pull.Supply.Level == !level);
        return !influence.Asserted.Any()
            && influence.Hazard() is null
            && influence.Contention() is null
            && !influence.Controls.Any(control => CutsWhatIsNeeded(control, restsOtherwise));
    }

    /// <summary>
    /// Switching off a declared link or a buffer on a TAP line would stop the test itself. Switching off a buffer that
    /// a pull keeps on would let the resets and selects behind it float.
    /// </summary>
    private bool CutsWhatIsNeeded(Control control, bool restsActive)
    {
        var wiring = _scope.Wiring;
        var part = _scope.Behaviours[control.Pin.Part];
        var buffered = part
            .Outputs.Where(output =>
                output.Nature == OutputNature.Certain
                || output is { Nature: OutputNature.Presumed, Pin.Type: PinType.ThreeState }
            )
            .Where(output => output.Enables.Any(enable => enable.Pin == control.Pin))
            .Select(output => output.Pin);
        var passed = part.Passages.Where(passage => passage.Enables.Any(enable => enable.Pin == control.Pin));
        return wiring
                .SignalsOf(wiring.Part(control.Pin.Part).Pins)
                .Any(node => node.Series.Exists(link => link.IsOneWay && link.To.Part == control.Pin.Part))
            || wiring
                .SignalsOf(buffered.Concat(passed.SelectMany(passage => new[] { passage.Near, passage.Far })))
                .Any(node =>
                    _scope.Hazards.Reserved(node) is not null
                    || (restsActive && (_scope.Hazards.Suspect(node) is not null || _scope.ControlsOn(node).Any()))
                );
    }

    /// <summary>Gives each hold the first stage at which it is safe. One that is safe at none is dropped.</summary>
    private Dictionary<Node, Hold> Staged(IReadOnlySet<Node> powering)
    {
        // The holds come first, so none may rely on a level that the test applies afterwards.
        var (holds, inPlace) = (
            new Dictionary<Node, Hold>(),
            Requested(_scope).ToDictionary(entry => entry.Key, _ => (bool?)null)
        );
        for (var stage = 0; holds.Count < _kinds.Count; stage++)
        {
            var levels = new Levels(_scope, inPlace);
            var ready = _kinds
                .Keys.Where(node => !holds.ContainsKey(node))
                .Where(node =>
                    _scope.RuleOf(node) is null
                        ? IsAcceptable(node, _applied[node]!.Value, levels)
                        : IsFree(node, levels)
                )
                .ToList();

            // The other holds may be on pins of the bank that these power.
            var due = ready.Exists(powering.Contains) ? ready.FindAll(powering.Contains) : ready;
            if (due.Count == 0)
            {
                break;
            }

            foreach (var node in due)
            {
                var settle = powering.Contains(node) ? _scope.Settings.RailSettleSeconds : 0;
                holds[node] = new Hold(_applied[node]!.Value, stage, (int)_kinds[node]) { SettleSeconds = settle };
                inPlace[node] = _applied[node];
            }
        }

        return holds;
    }
}
