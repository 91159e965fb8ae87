using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>
/// Follows the levels that a test applies, and those of ties and sure pulls, through the models: which parts are
/// silent, which must drive, and at what level. Each answer is worked out when it is first asked for.
/// </summary>
/// <param name="applied">
/// What the test puts on a node: a level, or null where it toggles it. Other nodes are left out.
/// </param>
/// <param name="trial">One more such entry, which overrides the rest.</param>
internal sealed class Levels(
    TestScope scope,
    IReadOnlyDictionary<Node, bool?> applied,
    (Node Node, bool? Level)? trial = null
)
{
    /// <summary>Longer than any real run of glue logic, and short enough for the stack.</summary>
    private const int MostDepth = 200;

    private readonly Dictionary<string, Level> _ofNet = [];
    private int _depth;

    public Levels With(Node node, bool? level) => new(scope, applied, (node, level));

    public bool IsHeld(Node node) => applied.GetValueOrDefault(node) is not null;

    public Level At(Pin pin)
    {
        if (pin.Net is null || _depth > MostDepth)
        {
            return default;
        }

        // A net that feeds back on itself meets this entry, and so reads as unknown.
        if (_ofNet.TryAdd(pin.Net, default))
        {
            _depth++;
            _ofNet[pin.Net] = Resolve(scope.Wiring.NodeOf(pin.Net)!, pin.Net);
            _depth--;
        }

        return _ofNet[pin.Net];
    }

    /// <summary>Whether a condition holds; null when that is not known.</summary>
    public bool? Meets(Condition condition) => !(At(condition.Pin).Value ^ condition.Level);

    public bool IsIgnored(Control control) =>
        control.IgnoredWhile.Any(state => state.All(condition => Meets(condition) == true || IsHeldOnTrust(condition)));

    public bool IsInactive(Control control) => Meets(control.Inactive) == true || IsHeldOnTrust(control.Inactive);

    public OutputState StateOf(Output output)
    {
        var isDisabled = output.Enables.Any(enable => Meets(enable) == false || IsHeldOnTrust(enable));
        if (output.Nature != OutputNature.Presumed && (isDisabled || (output.IsOpenDrain && ValueOf(output) == true)))
        {
            return OutputState.Off;
        }

        if (output.Nature == OutputNature.Certain && IsAlwaysOn(output))
        {
            var isSure =
                scope.Wiring.Parts.FittingOf(output.Pin.Part) == Fitting.Fitted
                && (!output.IsOpenDrain || ValueOf(output) == false);
            return isSure ? OutputState.Drives : OutputState.MayDrive;
        }

        if (isDisabled)
        {
            return IsCalledQuiet(output) ? OutputState.Off : OutputState.Deselected;
        }

        return IsCalledQuiet(output) && !IsTurnedOn(output) ? OutputState.Trusted : OutputState.MayDrive;
    }

    public bool IsAlwaysOn(Output output) => output.Enables.All(enable => Meets(enable) == true);

    /// <summary>
    /// Whether straps or the test itself enable an output, so that calling its part quiet cannot be true.
    /// </summary>
    public bool IsTurnedOn(Output output) =>
        output.Enables.Any(enable => At(enable.Pin).IsByTest)
        || (output.Nature != OutputNature.Presumed && output.Enables.Count > 0 && IsAlwaysOn(output));

    /// <summary>Whether it is an output of a part under test, which the test itself turns on and off.</summary>
    public bool IsWorked(Output output) =>
        scope.IsExercised(output.Pin.Part)
        && output is { Nature: not OutputNature.Presumed, Enables.Count: > 0 }
        && (output.Nature == OutputNature.Modelled || output.Enables.Any(enable => At(enable.Pin).IsByTest));

    /// <summary>The outputs that keep the test off a node.</summary>
    public List<Output> DriversOf(Node node) =>
        [.. scope.OutputsOn(node).Where(output => StateOf(output) >= OutputState.Deselected)];

    /// <summary>
    /// The outputs of other parts that an output would meet, counting those whose part is only said to be quiet.
    /// </summary>
    public IEnumerable<Output> RivalsOf(Output output) =>
        scope
            .Wiring.SignalsOf([output.Pin])
            .SelectMany(scope.OutputsOn)
            .Where(other => other.Pin.Part != output.Pin.Part && !(other.IsOpenDrain && output.IsOpenDrain))
            .Where(other => StateOf(other) is not (OutputState.Off or OutputState.Deselected));

    public bool? ValueOf(Output output) => output.Function(pin => At(pin).Value);

    public bool MayConduct(Passage passage) => passage.Enables.All(enable => Meets(enable) != false);

    /// <summary>
    /// The other nodes that switches and level shifters may join to a node, each with the first such part on the way.
    /// </summary>
    public List<(Node Node, string Part)> Joined(Node node)
    {
        List<(Node Node, string Part)> found = [(node, "")];
        for (var next = 0; next < found.Count; next++)
        {
            foreach (
                var passage in found[next].Node.Supply is null
                    ? scope.PassagesFrom(found[next].Node).Where(MayConduct)
                    : []
            )
            {
                var far = scope.Wiring.NodeOf(passage.Far.Net)!;
                if (!found.Exists(known => known.Node == far))
                {
                    found.Add((far, next == 0 ? passage.Near.Part : found[next].Part));
                }
            }
        }

        return found[1..];
    }

    /// <summary>
    /// Where a name gives no polarity, the level that the pin is held at is taken to be the harmless one.
    /// </summary>
    private bool IsHeldOnTrust(Condition condition) =>
        condition.Level is null
        && scope.Wiring.NodeOf(condition.Pin.Net) is { } node
        && IsHeld(node)
        && trial?.Node != node;

    /// <summary>A model beats a pattern: only the part's own name can silence a pin that its model describes.</summary>
    private bool IsCalledQuiet(Output output)
    {
        var part = output.Pin.Part;
        return scope.Roles.ByName(part) == PartRole.Quiet
            || (
                output.Nature == OutputNature.Presumed
                && scope.Roles.Of(part) == PartRole.Quiet
                && !scope.Tested.Parts.Contains(part)
            );
    }

    private Level Resolve(Node node, string net)
    {
        if (node.TiedTo is not null)
        {
            return new Level(node.Tie is null || node.Carries(node.Tie.Net, net) ? node.TiedLevel : null);
        }

        var level = trial?.Level;
        if (trial?.Node == node || applied.TryGetValue(node, out level))
        {
            var arrives = node.Pins.Where(scope.Tested.Outputs.Contains).All(driver => node.Carries(driver.Net, net));
            return new Level(arrives ? level : null, IsByTest: true);
        }

        var drivers = DriversOf(node);
        var passages = scope.PassagesFrom(node).Where(MayConduct).ToList();
        if (drivers.Count == 0 && passages.Count == 0)
        {
            return new Level(scope.IsNeverToggled(node) ? RestLevels.Of(node, scope.Wiring, []) : null);
        }

        // An open drain that pulls low wins over any number of others.
        var deciding = drivers.TrueForAll(output => output.IsOpenDrain)
            ? drivers.FindAll(output => StateOf(output) == OutputState.Drives)
            : drivers;
        var isCertain =
            passages.Count == 0
            && deciding.TrueForAll(output =>
                StateOf(output) == OutputState.Drives && node.Carries(output.Pin.Net, net)
            );
        return new Level(
            isCertain ? Ternary.Agreed(deciding.Select(ValueOf)) : null,
            drivers.Exists(FollowsTest) || passages.Exists(passage => At(passage.Far).IsByTest)
        );
    }

    /// <summary>Whether an output's level depends on an input that the test has a hand in.</summary>
    private bool FollowsTest(Output output) =>
        output.Inputs.Any(input => At(input).IsByTest)
        && output.Function(pin => At(pin).IsByTest ? null : At(pin).Value) is null;
}
