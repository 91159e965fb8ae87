using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Safety.Rails;

/// <summary>
/// The first pass: which I/O banks may have no supply during the test. Their pins read nothing, so comparing one fails
/// a good board, and driving one powers the bank through its clamp diode.
/// </summary>
internal sealed class BankPower
{
    private readonly TestScope _scope;
    private readonly RailSources _sources;

    public BankPower(TestScope scope)
    {
        _scope = scope;
        _sources = new RailSources(scope);
        foreach (
            var device in scope.Devices.Where(device =>
                scope.Tested.Parts.Contains(device.Part) && device.Pins.Count > 0
            )
        )
        {
            Judge(device);
        }
    }

    /// <summary>The nodes on pins that may be unpowered.</summary>
    public Dictionary<Node, Bar> Unpowered { get; } = [];

    /// <summary>The nodes that the user holds to switch a bank's supply on.</summary>
    public HashSet<Node> Powering { get; } = [];

    public List<Finding> Findings { get; } = [];

    private void Judge(ScanDevice device)
    {
        var wiring = _scope.Wiring;
        var banks = new IoBanks(device, wiring);
        foreach (var dead in banks.Supplies.Where(supply => supply.Bank is not null && IoBanks.IsDead(supply.Rail)))
        {
            var bar = new Bar(BarReason.Unpowered, $"bank {dead.Bank} of {device.Part} has no supply");
            Bar(device, pin => banks.BankOf(pin) == dead.Bank, bar);
        }

        var rails = banks
            .Supplies.Where(supply => !IoBanks.IsDead(supply.Rail))
            .GroupBy(supply => supply.Rail!, supply => supply.Bank)
            .ToList();
        var doubtful = new List<(IGrouping<Node, string?> Rail, RailDoubt Doubt)>();
        foreach (var rail in rails)
        {
            if (Doubt(device, rail.Key) is { } doubt)
            {
                doubtful.Add((rail, doubt));
            }
        }

        // The TAP needs a bank too, so a chain that passes its infrastructure test shows that not all of them are off.
        if (doubtful.Count == rails.Count)
        {
            return;
        }

        foreach (var (rail, doubt) in doubtful)
        {
            var bar = new Bar(
                BarReason.Unpowered,
                $"its I/O bank on {device.Part} may be unpowered: {doubt.Cause}",
                doubt.Remedy
            );
            var count = Bar(device, pin => banks.BankOf(pin) is not { } bank || rail.Contains(bank), bar);
            if (count > 0)
            {
                Findings.Add(Warning(device, rail.Key, doubt, count));
            }
        }
    }

    private static Finding Warning(ScanDevice device, Node rail, RailDoubt doubt, int count)
    {
        var nets = Prose.Count(count, "net");
        var message = $"The tests leave out {nets} on {device.Part} whose I/O bank may be unpowered: {doubt.Cause}.";
        return new Finding(Severity.Warning, "scan.bank-unpowered", message)
        {
            Part = device.Part,
            Net = rail.Nets[0],
            Remedy = doubt.Remedy,
        };
    }

    /// <summary>Why a bank's rail may be off; null when it is on.</summary>
    private RailDoubt? Doubt(ScanDevice device, Node rail)
    {
        var (isOn, controllers) = _sources.StateOf(rail);
        if (
            _sources.IsVital(controllers, device)
            || rail.Nets.Any(_scope.Settings.PoweredRails.Contains)
            || (isOn == true && controllers.Count > 0)
        )
        {
            Powering.UnionWith(controllers.Where(node => _scope.RuleOf(node) is NetRule.Low or NetRule.High));
            return null;
        }

        var ifPowered = $"If {rail} is always on during the test, list it under scan.poweredRails.";
        if (controllers.Count > 0)
        {
            var names = Prose.List(
                controllers.Select(node => node.Pins.Find(_scope.Tested.Outputs.Contains)?.Net ?? node.Nets[0])
            );
            return new RailDoubt(
                $"{names} can switch {rail} off, and nothing keeps that supply on",
                $"Under scan.nets, hold {names} at the level that switches the supply on. {ifPowered}"
            );
        }

        var isUnfed =
            !_sources.CoreRails(device).Contains(rail) && _sources.IsUnfed(rail, pin => pin.Part == device.Part);
        return isUnfed ? new RailDoubt($"nothing on the board feeds {rail}", ifPowered) : null;
    }

    /// <summary>Bars the nodes on some of a device's pins, and counts those that lead somewhere.</summary>
    private int Bar(ScanDevice device, Func<Pin, bool> isAffected, Bar bar)
    {
        var pins = _scope
            .Wiring.Part(device.Part)
            .Pins.Where(pin => _scope.Tested.Governed.Contains(pin) && isAffected(pin));
        var nodes = pins.Select(pin => _scope.Wiring.NodeOf(pin.Net))
            .OfType<Node>()
            .Where(node => Unpowered.TryAdd(node, bar))
            .ToList();
        return nodes.Count(node => node is { Supply: null, Pins.Count: > 1 } && _scope.Hazards.Reserved(node) is null);
    }

    private sealed record RailDoubt(string Cause, string Remedy);
}
