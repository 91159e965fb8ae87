using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>
/// The voltage of each pin of one scan device. It is known when all the banks that the pin may be in have the same.
/// </summary>
internal sealed partial class DeviceVoltages
{
    /// <summary>A supply that is not named for I/O, and is below this, is taken to feed the core.</summary>
    private const double LeastIoVolts = 1.3;

    private readonly string _entity;
    private readonly RailVoltages _rails;
    private readonly IoBanks _namedBanks;
    private readonly List<BankSupply> _supplies;
    private readonly PinVoltage? _ofAllBanks;
    private readonly Lazy<Dictionary<string, string[]>> _byPackage;

    public DeviceVoltages(ScanDevice device, BoardWiring wiring, RailVoltages rails)
    {
        _entity = device.Bsdl.Entity;
        _rails = rails;
        _namedBanks = new IoBanks(device, wiring);
        _supplies = Supplies(device, wiring);
        _ofAllBanks = Common(_supplies.Where(supply => !IoBanks.IsDead(supply.Rail)));
        _byPackage = new(() => PackageBanks.Of(device, _supplies));
    }

    /// <summary>Null when nothing shows it.</summary>
    public PinVoltage? Of(string port, Pin pin)
    {
        if (_namedBanks.RailOf(pin) is { } rail)
        {
            return IoBanks.IsDead(rail) ? null : _rails.Of(rail);
        }

        if (LatticeBanks.Of(_entity, port) is { } banks)
        {
            return OfBanks(banks);
        }

        if (_ofAllBanks is not null)
        {
            return _ofAllBanks;
        }

        return OfBanks(_byPackage.Value.GetValueOrDefault(pin.Number, [])) is { } voltage
            ? voltage with
            {
                IsDeduced = true,
            }
            : null;
    }

    private PinVoltage? OfBanks(string[] banks) => Common(_supplies.Where(supply => banks.Contains(supply.Bank)));

    private PinVoltage? Common(IEnumerable<BankSupply> supplies)
    {
        var voltages = supplies.Select(supply => IoBanks.IsDead(supply.Rail) ? null : _rails.Of(supply.Rail!));
        return voltages.Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>Some makers call every supply port VCC, and then the symbol may say more.</summary>
    private List<BankSupply> Supplies(ScanDevice device, BoardWiring wiring)
    {
        var ports = (
            from entry in device.Pins.OrderBy(entry => entry.Key, StringComparer.Ordinal)
            where device.Bsdl.Ports.GetValueOrDefault(entry.Key) == PortMode.Linkage
            let function = wiring.PinOf(device, entry.Key)?.Function ?? ""
            let name = SupplyNames.IsOutputRail(entry.Key) || !SupplyNames.IsOutputRail(function) ? entry.Key : function
            select (Name: name, Supply: new BankSupply(entry.Value, BankIn(name), wiring.NodeOf(device, entry.Key)))
        ).ToList();
        var forIo = ports.FindAll(port => SupplyNames.IsOutputRail(port.Name));

        // Beside supplies named for I/O, a plain VCC is the core's, while a microcontroller's VDD feeds most of its
        // pins.
        var plain = ports
            .Where(port => (forIo.Count > 0 ? PlainVdd() : PlainSupply()).IsMatch(port.Name))
            .Select(port => port.Supply);
        return
        [
            .. forIo.Select(port => port.Supply),
            .. plain.Where(MayFeedIo).Select(supply => supply with { Bank = null }),
        ];
    }

    private bool MayFeedIo(BankSupply supply) =>
        supply.Rail is { } rail && _rails.Of(rail).Volts is null or >= LeastIoVolts;

    private static string? BankIn(string name) =>
        Bank().Match(name) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>VCCO_34, VCCIO7(2), VCCIO1A and VCCO_MIO0_500.</summary>
    [GeneratedRegex(@"([0-9]+[A-Z]?)(\([0-9]+\))?$")]
    private static partial Regex Bank();

    [GeneratedRegex(@"^VDD(_?[0-9]+)?(\([0-9]+\))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlainVdd();

    [GeneratedRegex(
        "^[A-Z]?V(CC|DD)(?!_?(A|INT|CORE|PLL|BAT|USB|REF))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PlainSupply();
}
