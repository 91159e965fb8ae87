using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Clocks;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Safety.Rails;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Safety;

/// <summary>
/// What one test may do with each node. It is made in passes: find the banks that may be unpowered; choose the levels
/// to hold; follow them through the models; vet the user's rules, and start again without any that is refused; then
/// judge each node.
/// </summary>
public sealed class SafetyPlan
{
    private readonly IReadOnlyDictionary<Node, NetRule> _rules;
    private readonly Dictionary<Node, string> _refused = [];
    private readonly Dictionary<Node, Verdict> _verdicts = [];
    private readonly TestScope _scope;
    private readonly Levels _levels;
    private readonly NodeJudge _judge;

    internal SafetyPlan(TestScope start)
    {
        _rules = start.Rules;
        while (true)
        {
            var followed = _rules.Where(rule => !_refused.ContainsKey(rule.Key)).ToDictionary();
            var banks = new BankPower(start with { Rules = followed });
            Findings = banks.Findings;
            _scope = start with { Rules = followed, Unpowered = banks.Unpowered };

            var holds = HoldChoice.Choose(_scope, banks.Powering);
            HeldNodes = [.. holds.Keys];

            var applied = HoldChoice.Requested(_scope);
            foreach (var (node, hold) in holds)
            {
                applied.Add(node, hold.Level);
            }

            _levels = new Levels(_scope, applied);
            _judge = new NodeJudge(_scope, _levels, holds);
            if (!RefuseUnsafeRules(new RuleVetting(_scope, _levels, holds)))
            {
                return;
            }
        }
    }

    public TestedParts Tested => _scope.Tested;

    /// <summary>What the user should hear of, besides the nets that are left out.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The nodes that the test holds, and relies on.</summary>
    public IReadOnlyList<Node> HeldNodes { get; }

    public Verdict this[Node node] =>
        _verdicts.TryGetValue(node, out var verdict) ? verdict : _verdicts[node] = _judge.Judge(node);

    /// <summary>The level at a pin once the holds are in place; null when it is not certain.</summary>
    public bool? LevelAt(Pin pin) => _levels.At(pin).Value;

    /// <summary>For a test at speed, which must leave clocks alone.</summary>
    public ClockMap FindClocks() => new(_scope, _levels);

    /// <summary>
    /// For a test through parts: why it is not safe, with a cause that names the net; null when it is.
    /// </summary>
    public Bar? Objection() =>
        _scope.Exercise is { } exercise ? new ExerciseCheck(_scope, exercise, _levels).Objection() : null;

    /// <summary>Whether the level on a node, and not only its being driven, can matter to <see cref="Harm"/>.</summary>
    public bool Steers(Node node) =>
        _scope
            .Behaviours.ControlsOn[node]
            .Any(control => _scope.IsOutsideTest(control) || _scope.Wiring.KindOf(control.Pin).IsLogic())
        || _scope.Behaviours.OutputsFedBy[node].Any()
        || _scope.Behaviours.PassagesSwitchedBy[node].Any();

    /// <summary>The user's rule for a node, followed or not.</summary>
    public NetRule? RuleOf(Node node) => _rules.TryGetValue(node, out var rule) ? rule : null;

    /// <summary>Why the user's rule for a node is not followed, as a phrase; null when it is.</summary>
    public string? Refusal(Node node) => _refused.GetValueOrDefault(node);

    /// <summary>Why a node is a TAP or compliance net, as a phrase; null when it is not.</summary>
    public string? Reserved(Node node) => _scope.Hazards.Reserved(node);

    /// <summary>
    /// For an output that cannot be disabled: the level that a compliance pin, or a control of another part, needs.
    /// </summary>
    public bool? HarmlessLevel(Node node) =>
        _scope.Hazards.RequiredLevel(node)
        ?? Ternary.Agreed(_scope.ControlsOn(node).Select(control => control.HarmlessLevel));

    /// <summary>A select or enable on the node that its part takes notice of; null when there is none.</summary>
    public Pin? LiveControl(Node node) =>
        _scope.ControlsOn(node).FirstOrDefault(control => !_levels.IsIgnored(control))?.Pin;

    /// <summary>An output that is sure to drive a node; null when there is none.</summary>
    public Pin? SureDriver(Node node) =>
        _levels
            .DriversOf(node)
            .Find(output =>
                output is { Nature: OutputNature.Certain, IsOpenDrain: false } && _levels.IsAlwaysOn(output)
            )
            ?.Pin;

    /// <summary>The held nodes that are on an enable of some output on a node, and so keep it off.</summary>
    public IEnumerable<Node> Silencers(Node node) =>
        _scope
            .Wiring.SignalsOf(_scope.OutputsOn(node).SelectMany(output => output.Enables).Select(enable => enable.Pin))
            .Where(_levels.IsHeld)
            .Distinct();

    /// <summary>The outputs on a node that are off only because the settings call their part quiet.</summary>
    public IEnumerable<Pin> TrustedPins(Node node) =>
        _scope
            .OutputsOn(node)
            .Where(output =>
                _levels.StateOf(output) == OutputState.Trusted && !_scope.Wiring.KindOf(output.Pin).IsPassive()
            )
            .Select(output => output.Pin);

    /// <summary>
    /// The logic with no model whose outputs select a part, and so may turn on the outputs of one that is called quiet.
    /// </summary>
    public IEnumerable<string> UnknownSelectors(string part) =>
        _scope
            .Behaviours[part]
            .Controls.Where(control => control.Kind is ControlKind.Select or ControlKind.OutputEnable)
            .SelectMany(control => UnknownLogic.Feeders(_scope.Wiring, control))
            .Select(feeder => feeder.Part)
            .Distinct();

    /// <summary>
    /// For the audit: follows the levels that one update really drives through the models, with no regard to the holds
    /// that were chosen.
    /// </summary>
    /// <param name="driven">Every node that the test drives at that moment.</param>
    /// <returns>What is then driven against, or written to, as a phrase; null when nothing is.</returns>
    public string? Harm(IReadOnlyDictionary<Node, bool?> driven) => new UpdateCheck(_scope, driven).Harm();

    /// <returns>Whether any rule was refused, so that the passes must start again without it.</returns>
    private bool RefuseUnsafeRules(RuleVetting vetting)
    {
        var refusedBefore = _refused.Count;
        foreach (var node in _scope.Rules.Keys)
        {
            if (vetting.Refusal(node) is { } refusal)
            {
                _refused[node] = refusal;
            }
        }

        return _refused.Count > refusedBefore;
    }
}
