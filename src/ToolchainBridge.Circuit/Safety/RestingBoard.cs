using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Safety.Rails;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety;

/// <summary>The board while a chain is in EXTEST and drives nothing: what a test through parts starts from.</summary>
public sealed class RestingBoard
{
    private readonly TestScope _scope;
    private readonly Levels _levels;
    private readonly RailSources _rails;
    private readonly Dictionary<Node, bool> _isOn;

    internal RestingBoard(TestScope scope)
        : this(scope, [], []) { }

    private RestingBoard(TestScope scope, HashSet<string> exercised, Dictionary<Node, bool> isOn)
    {
        _scope = scope with { Exercise = new Exercise(exercised, new Dictionary<Node, bool?>()) };
        _levels = new Levels(_scope, _scope.Exercise.Driven);
        _rails = new RailSources(_scope);
        _isOn = isOn;
    }

    /// <summary>
    /// The same board as the test of some parts meets it, in which they drive only what that test makes them.
    /// </summary>
    public RestingBoard For(IEnumerable<string> parts) => new(_scope, [.. parts], _isOn);

    /// <summary>
    /// The level that ties, sure pulls and the logic behind them give a pin; null when it is not certain.
    /// </summary>
    public bool? LevelAt(Pin pin) => _levels.At(pin).Value;

    /// <summary>Whether some output of another part is on, or may be.</summary>
    public bool MayBeDriven(Node node) => _levels.DriversOf(node).Count > 0 || _scope.Tested.Forced.Contains(node);

    /// <summary>Whether some output of another part is sure to be on.</summary>
    public bool IsDriven(Node node) =>
        _levels.DriversOf(node).Exists(output => output.Nature == OutputNature.Certain && _levels.IsAlwaysOn(output));

    /// <summary>
    /// Whether a supply is on. One that a pin of the chain switches is on only if a pull, or the user's hold, keeps it
    /// so.
    /// </summary>
    public bool IsOn(Node rail)
    {
        if (!_isOn.TryGetValue(rail, out var isOn))
        {
            _isOn[rail] = isOn =
                rail.Nets.Any(_scope.Settings.PoweredRails.Contains) || _rails.IsOn(rail, _scope.Devices);
        }

        return isOn;
    }

    /// <summary>The outputs of one part.</summary>
    public IReadOnlyList<Output> OutputsOf(string part) => _scope.Behaviours[part].Outputs;

    /// <summary>The paths through one switch or level shifter, each given one way round.</summary>
    public IReadOnlyList<Passage> PassagesOf(string part) => _scope.Behaviours[part].Passages;

    public IEnumerable<Output> OutputsOn(Node node) => _scope.OutputsOn(node);

    /// <summary>The outputs of logic that has an input on a node.</summary>
    public IEnumerable<Output> OutputsFedBy(Node node) => _scope.Behaviours.OutputsFedBy[node];

    /// <summary>The passages with their near end on a node.</summary>
    public IEnumerable<Passage> PassagesFrom(Node node) => _scope.PassagesFrom(node);
}
