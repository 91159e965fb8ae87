using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Safety;

/// <summary>
/// The selects and enables of parts with no scan, and which of them the test holds inactive. Toggling them would make memories on
/// one bus drive against each other, and a released one floats, which is no better.
/// </summary>
internal sealed class ControlHolds
{
    private readonly Wiring _wiring;
    private readonly ILookup<string, Control> _ofPart;
    private readonly ILookup<Node?, Control> _onNode;
    private readonly Func<Node, bool> _isHoldable;
    private readonly Func<Node, NetRule?> _ruleOf;
    private readonly HashSet<string> _needed;

    /// <param name="isHoldable">Whether the test can hold a node and may drive it.</param>
    public ControlHolds(
        Wiring wiring,
        IReadOnlyList<Control> controls,
        Hazards hazards,
        Func<Node, bool> isHoldable,
        Func<Node, NetRule?> ruleOf
    )
    {
        (_wiring, _isHoldable, _ruleOf) = (wiring, isHoldable, ruleOf);
        _ofPart = controls.Where(control => !control.IsRelayed).ToLookup(control => control.Pin.Part);
        _onNode = controls.ToLookup(control => wiring.NodeOf(control.Pin.Net));

        // Switching off a regulator, a declared link or a buffer on a TAP line would stop the test itself.
        _needed = [.. wiring.Nodes.SelectMany(node => node.Joints).Where(joint => joint.IsOneWay).Select(link => link.To.Part)];
        _needed.UnionWith(
            _ofPart
                .Select(part => wiring.Part(part.Key))
                .Where(part => IsRegulator(part) || IsTapBuffer(part, hazards))
                .Select(part => part.Reference)
        );
    }

    /// <summary>The controls on a node that matter: a qualifier does not, while its part's outputs are held off anyway.</summary>
    public List<Control> On(Node node) =>
        [.. _onNode[node].Where(control => control.Kind != ControlKind.Qualifier || !IsHeldOff(control.Pin.Part))];

    public IEnumerable<Control> Of(string part) => _ofPart[part];

    /// <summary>Whether high is known to be the inactive level of a node, and nothing that the test needs hangs on it.</summary>
    /// <remarks>One marked pin speaks for the unmarked ones on its net only if the net is marked too: ~RE and DE often share one.</remarks>
    public bool IsInactiveHigh(Node node) =>
        _onNode[node].Any(control => control.IsActiveLow)
        && _onNode[node]
            .All(control => (control.IsActiveLow || control.IsDirection || control.NetSaysLow) && !_needed.Contains(control.Pin.Part));

    /// <summary>Whether a select or output enable of the part is inactive throughout.</summary>
    public bool IsHeldOff(string part) =>
        _ofPart[part].Any(control => control.Kind is ControlKind.Select or ControlKind.OutputEnable && IsHeldInactive(control));

    public bool IsDeselected(string part) => _ofPart[part].Any(control => control.Kind == ControlKind.Select && IsHeldInactive(control));

    /// <summary>
    /// Whether the user's rule for a node would assert a control on it. A level is trusted where the name gives no polarity.
    /// </summary>
    public static bool Asserts(NetRule? rule, Control control) => rule == NetRule.Drive || (rule == NetRule.Low && control.IsActiveLow);

    private bool IsHeldInactive(Control control) =>
        _wiring.NodeOf(control.Pin.Net) is { } node
        && _isHoldable(node)
        && _ruleOf(node) switch
        {
            null => IsInactiveHigh(node),
            NetRule.High => true,
            NetRule.Low => !control.IsActiveLow,
            _ => false,
        };

    private static bool IsRegulator(Part part) =>
        part.Pins.Any(pin => pin.Type == PinType.PowerOut)
        && !part.Pins.Any(pin => pin.Type is PinType.Bidirectional or PinType.ThreeState);

    private bool IsTapBuffer(Part part, Hazards hazards) =>
        part.Pins.Any(pin => pin.Type == PinType.ThreeState && _wiring.NodeOf(pin.Net) is { } node && hazards.Reserved(node) is not null);
}
