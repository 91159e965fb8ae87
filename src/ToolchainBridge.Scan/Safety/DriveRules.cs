using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Safety;

/// <summary>
/// Decides for each node whether a test may toggle it, must hold it, or must leave it alone. The user's word lifts a suspicion,
/// but never a supply, a TAP or compliance net, or another part's driver.
/// </summary>
internal sealed class DriveRules
{
    private readonly Wiring _wiring;
    private readonly ScanSettings _settings;
    private readonly Loads _loads;
    private readonly Assertions _assertions;
    private readonly Dictionary<Node, Verdict> _verdicts = [];

    public DriveRules(Wiring wiring, Hazards hazards, ScanSettings settings, TestedParts tested)
    {
        (_wiring, Hazards, _settings, Tested) = (wiring, hazards, settings, tested);
        var roles = new PartRoles(settings.Parts);
        Others = new OtherDrivers(wiring, roles, tested);
        _loads = new Loads(wiring, roles, tested, Others);
        Controls = new ControlHolds(wiring, ControlFinder.All(wiring, tested, roles), hazards, IsHoldable, RuleOf);
        _assertions = new Assertions(wiring, Controls, Others, IsHoldable, RuleOf);
        foreach (var node in wiring.Nodes.Where(node => RuleOf(node) is not null && tested.Touches(node)))
        {
            _assertions.Check(node);
        }
    }

    public Hazards Hazards { get; }

    public TestedParts Tested { get; }

    public OtherDrivers Others { get; }

    public ControlHolds Controls { get; }

    public Verdict this[Node node] => _verdicts.TryGetValue(node, out var verdict) ? verdict : _verdicts[node] = Judge(node);

    /// <summary>The user's rule for a node. Its nets have one level, so rules that differ are an error.</summary>
    public NetRule? RuleOf(Node node) =>
        node.Nets.Where(_settings.Nets.ContainsKey).Select(net => _settings.Nets[net]).Distinct().ToList() switch
        {
            [] => null,
            [var rule] => rule,
            _ => throw new InputException(
                SettingsResolver.Error("nets", $"series parts make one node of {node}, and its rules differ.", "Give them one rule.")
            ),
        };

    /// <summary>Why the user's rule for a node would select a part harmfully; null when it would not.</summary>
    public string? Refusal(Node node) => _assertions.Refusal(node);

    private Verdict Judge(Node node)
    {
        if (Forbidden(node) is { } forbidden)
        {
            return forbidden;
        }

        var controls = Controls.On(node);
        var order = controls.Select(control => control.Kind).DefaultIfEmpty(ControlKind.Enable).Min();
        return (Refusal(node) is null ? RuleOf(node) : null) switch
        {
            NetRule.Leave => new Verdict(new Exclusion("left-alone", "the settings say to leave it")) { IsCalm = false },
            NetRule.Drive => BehindOpenLink(node) ?? Verdict.Free,
            { } rule => new Verdict(new Exclusion("held", $"the settings hold it {Phrases.Level(rule == NetRule.High)}"))
            {
                Held = rule == NetRule.High,
                HoldOrder = order,
            },
            null => Suspected(node) ?? AsControl(node, controls, order) ?? BehindOpenLink(node) ?? Idle(node) ?? Verdict.Free,
        };
    }

    private bool IsHoldable(Node node) =>
        Tested.CanHold(node) && Forbidden(node) is null && (RuleOf(node) is not null || Suspected(node) is null);

    private Verdict? Forbidden(Node node)
    {
        var drivers = node.Supply is null ? Others.On(node).ToList() : [];
        if (node.Supply is not null || node.Tie is not null)
        {
            var reason = node.Tie is { } tie ? $"{tie.Part} ties it to {tie.Supply.Net}" : "it is a supply or a reference";
            return new Verdict(new Exclusion("supply", reason))
            {
                IsCalm = drivers.Count == 0 && RuleOf(node) != NetRule.Leave && !node.Pins.Exists(pin => pin.Type == PinType.Output),
            };
        }

        if (Hazards.Reserved(node) is { } reserved)
        {
            return new Verdict(new Exclusion("tap", reserved)) { IsCalm = false };
        }

        if (drivers.Count == 0)
        {
            return null;
        }

        var stubborn = drivers.Find(pin =>
            !OtherDrivers.CanBeSilenced(pin) || Others.EvidentlyDrives(pin) || Others.Selected.Contains(pin.Part)
        );
        string[] blockers = stubborn is null ? [.. drivers.Select(pin => pin.Part).Distinct()] : [];
        var exclusion = stubborn is not null
            ? new Exclusion("other-driver", $"{stubborn} drives it")
            : new Exclusion(
                "other-driver",
                $"{Phrases.List(drivers.Select(pin => pin.ToString()))} may drive it",
                $"Mark {Phrases.List(blockers)} \"quiet\" under scan.parts, if sure not to drive during the test."
            );
        return new Verdict(exclusion) { IsCalm = false, Blockers = blockers };
    }

    private Verdict? Suspected(Node node) =>
        Hazards.Suspect(node) is { } reason
            ? new Verdict(
                new Exclusion("hazard", reason, $"If toggling it is harmless, set {Phrases.Setting("nets", node.Nets[0], "drive")}.")
            )
            {
                IsCalm = false,
            }
        : _loads.Doubt(node) is { } doubt ? new Verdict(doubt)
        : null;

    private Verdict? AsControl(Node node, List<Control> controls, ControlKind order)
    {
        if (controls.Count == 0)
        {
            return null;
        }

        if (Controls.IsInactiveHigh(node))
        {
            return new Verdict(
                new Exclusion("held", $"it is {controls.Find(control => control.IsActiveLow) ?? controls[0]}, and is held inactive")
            )
            {
                Held = true,
                HoldOrder = order,
            };
        }

        var remedy = controls[0].NetSaysLow
            ? $"Its net's name suggests {Phrases.Setting("nets", node.Nets[0], "high")}."
            : "Give its harmless level, \"low\" or \"high\", under scan.nets.";
        return new Verdict(new Exclusion("control", $"it is {controls[0]}, whose name does not say which level is harmless", remedy));
    }

    /// <summary>A declared link passes a level only while its part is enabled, and the test releases whatever it does not hold.</summary>
    private Verdict? BehindOpenLink(Node node) =>
        node
            .Joints.Where(joint => joint.IsOneWay)
            .SelectMany(link => Controls.Of(link.To.Part))
            .Select(control => (Control: control, Node: _wiring.NodeOf(control.Pin.Net)))
            .Where(gate => gate.Node is { TiedTo: null } && Tested.Touches(gate.Node) && !IsAsserted(gate.Control, gate.Node))
            .Select(gate => new Verdict(
                new Exclusion(
                    "link",
                    $"{gate.Control} is not held active, so its link may be open",
                    $"Hold {gate.Node} \"low\" or \"high\" under scan.nets."
                )
            ))
            .FirstOrDefault();

    private bool IsAsserted(Control control, Node node) =>
        Refusal(node) is null
        && RuleOf(node) switch
        {
            NetRule.Low => IsHoldable(node),
            NetRule.High => IsHoldable(node) && !control.IsActiveLow,
            NetRule.Drive => false,
            _ => control.IsActiveLow && node.Pulls is [{ Supply.IsGround: true }],
        };

    /// <summary>Nodes that lead to no other part: a lone pin, or a pin with only its pull resistors.</summary>
    private Verdict? Idle(Node node)
    {
        var ends = node.Pins.Count(pin => !node.Pulls.Exists(pull => pull.Part == pin.Part));
        return ends > 1 ? null
            : node.Pulls.Count > 0
                ? new Verdict(
                    new Exclusion(
                        "strap",
                        "it is a strap",
                        $"If toggling it is harmless, set {Phrases.Setting("nets", node.Nets[0], "drive")}."
                    )
                )
            : _settings.DriveUnconnected ? null
            : new Verdict(
                new Exclusion(
                    "unconnected",
                    "it leads to no other fitted part",
                    "To find bridges to unused pins, set \"driveUnconnected\": true under scan."
                )
            );
    }
}
