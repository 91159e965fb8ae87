using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Clocks;
using ToolchainBridge.Circuit.Safety.Hazards;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit;

/// <summary>
/// What a board's exports mean: what each part is, which nets are one node, and what a test may drive. It is worked out
/// once.
/// </summary>
public sealed class BoardCircuit
{
    private readonly BoardBehaviours _behaviours;
    private readonly HazardMap _hazards;
    private readonly Dictionary<Node, NetRule> _rules = [];

    /// <param name="devices">The TAPs of the fitted parts.</param>
    /// <exception cref="InputException">
    /// The settings name a net or pin that the board does not have, or contradict each other.
    /// </exception>
    public BoardCircuit(BoardParts parts, IReadOnlyList<ScanDevice> devices, CircuitSettings settings)
    {
        var resolver = new NameResolver(parts.Names);
        Settings = resolver.NetsAndPins(settings);
        resolver.ThrowIfAnyFailed();

        Parts = parts.WithTaps(devices);
        Devices = devices;
        Wiring = new WiringBuilder(Parts, Parts.FittingOf, devices).Build(Settings.Links, Settings.Wires);
        _behaviours = new BoardBehaviours(Wiring);
        _hazards = new HazardMap(Wiring, devices);
        foreach (var (net, rule) in Settings.Nets.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            var node = Wiring.NodeOf(net)!;
            if (!_rules.TryAdd(node, rule) && _rules[node] != rule)
            {
                resolver.Refuse(
                    "nets",
                    $"series parts make one node of {node}, and its rules differ.",
                    "Give them one rule."
                );
            }
        }

        resolver.ThrowIfAnyFailed();
    }

    public BoardParts Parts { get; }

    public IReadOnlyList<ScanDevice> Devices { get; }

    /// <summary>The settings, with their nets and pins spelled as the board does.</summary>
    public CircuitSettings Settings { get; }

    public BoardWiring Wiring { get; }

    /// <summary>Decides what a test that some parts run may do with each node.</summary>
    /// <param name="alsoQuiet">Parts to take as named quiet, to see what that would gain.</param>
    public SafetyPlan Judge(TestedParts tested, IReadOnlyCollection<string>? alsoQuiet = null)
    {
        var scope = ScopeOf(tested);
        return new SafetyPlan(alsoQuiet is null ? scope : scope with { Roles = Parts.Roles.WithQuiet(alsoQuiet) });
    }

    /// <summary>Decides what a test through parts must hold, and whether it is safe.</summary>
    public SafetyPlan Judge(TestedParts tested, Exercise exercise) => new(ScopeOf(tested) with { Exercise = exercise });

    /// <summary>
    /// Decides the same for a test that would also hold some nodes. A rule of the user's for one of them comes first.
    /// </summary>
    public SafetyPlan JudgeHolding(TestedParts tested, IReadOnlyDictionary<Node, bool> holds)
    {
        var rules = new Dictionary<Node, NetRule>(_rules);
        foreach (var (node, isHigh) in holds)
        {
            rules.TryAdd(node, isHigh ? NetRule.High : NetRule.Low);
        }

        return new SafetyPlan(ScopeOf(tested) with { Rules = rules });
    }

    public ClockPaths ClockPaths() => new(Wiring, _behaviours);

    public RestingBoard AtRest(TestedParts tested) => new(ScopeOf(tested));

    private TestScope ScopeOf(TestedParts tested) =>
        new(Wiring, _behaviours, _hazards, tested, Settings)
        {
            Roles = Parts.Roles,
            Rules = _rules,
            Devices = Devices,
        };
}
