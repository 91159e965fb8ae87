using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Safety;

/// <summary>Vets the user's rules that would assert a control: none may write to a memory, or set two parts against each other.</summary>
internal sealed class Assertions(
    Wiring wiring,
    ControlHolds controls,
    OtherDrivers others,
    Func<Node, bool> isHoldable,
    Func<Node, NetRule?> ruleOf
)
{
    private readonly Dictionary<Node, string> _refused = [];

    /// <summary>Why the rule for a node that has been checked is not followed; null when it is.</summary>
    public string? Refusal(Node node) => _refused.GetValueOrDefault(node);

    public void Check(Node node)
    {
        foreach (
            var control in controls
                .On(node)
                .Where(control =>
                    ControlHolds.Asserts(ruleOf(node), control) && control is { IsRelayed: false, Kind: not ControlKind.Enable }
                )
        )
        {
            var part = control.Pin.Part;
            if (control.Kind == ControlKind.WriteEnable)
            {
                if (!controls.IsDeselected(part))
                {
                    _refused.TryAdd(node, $"it would write to {part}");
                }
            }
            else if (
                !controls.IsDeselected(part)
                && controls.Of(part).FirstOrDefault(each => each.Kind == ControlKind.WriteEnable && !IsHigh(each.Pin)) is { } write
            )
            {
                _refused.TryAdd(node, $"it would select {part} while nothing holds {write.Name}");
            }
            else if (!controls.IsHeldOff(part))
            {
                CheckSelection(node, part);
            }
        }
    }

    /// <summary>A part may be selected if its outputs then meet no other part's. The test keeps off them.</summary>
    private void CheckSelection(Node select, string part)
    {
        var outputs = wiring
            .Part(part)
            .Pins.Where(pin => others.CanDrive(pin) && pin.Net is not null && !controls.Of(part).Any(control => control.Pin == pin))
            .Select(pin => (Pin: pin, Node: wiring.NodeOf(pin.Net)!))
            .Where(output => output.Node.Supply is null)
            .ToList();
        var rival = outputs
            .Where(output => !output.Node.Joints.Exists(joint => joint.IsOneWay && joint.From == output.Pin))
            .SelectMany(output => output.Node.Pins)
            .FirstOrDefault(pin => pin.Part != part && others.CanDrive(pin) && !controls.IsHeldOff(pin.Part));
        if (rival is not null)
        {
            _refused.TryAdd(select, $"it would select {part}, which may then drive against {rival}");
        }
        else
        {
            others.Selected.Add(part);
        }
    }

    private bool IsHigh(Pin pin) =>
        wiring.NodeOf(pin.Net) is { } node
        && (
            node.TiedTo is { IsGround: false }
            || (isHoldable(node) && (ruleOf(node) is null ? controls.IsInactiveHigh(node) : ruleOf(node) == NetRule.High))
        );
}
