using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>
/// The I/O banks of a scan device, by the numbers in the names of its supply pins and, where the symbol has them, its
/// I/O pins.
/// </summary>
public sealed partial class IoBanks
{
    private readonly bool _pinsNameTheirBank;

    public IoBanks(ScanDevice device, BoardWiring wiring)
    {
        var ports = device.Pins.Keys.Where(port =>
            device.Bsdl.Ports.GetValueOrDefault(port) == PortMode.Linkage && SupplyNames.IsOutputRail(port)
        );
        Supplies =
        [
            .. ports
                .Order(StringComparer.Ordinal)
                .GroupBy(port =>
                    Number(wiring.PinOf(device, port)?.Function ?? "", SupplyBank()) ?? Number(port, SupplyBank())
                )
                .Select(bank =>
                    (
                        bank.Key,
                        bank.Select(port => wiring.NodeOf(device, port)).OfType<Node>().MaxBy(node => node.Pins.Count)
                    )
                ),
        ];
        _pinsNameTheirBank = wiring
            .Part(device.Part)
            .Pins.Any(pin =>
                pin.Function.StartsWith("IO", StringComparison.Ordinal)
                && Supplies.Any(supply => supply.Bank is { } bank && bank == Number(pin.Function, PinBank()))
            );
    }

    /// <summary>Each bank's number, where its name has one, and the node that feeds it, where one does.</summary>
    public IReadOnlyList<(string? Bank, Node? Rail)> Supplies { get; }

    /// <summary>Whether some bank is plainly unused: its supply pins are grounded or lead nowhere.</summary>
    public bool HasDeadBank => Supplies.Any(supply => IsDead(supply.Rail));

    public static bool IsDead(Node? rail) => rail is null or { Pins.Count: 1 } or { Supply.IsGround: true };

    /// <summary>The number of a pin's bank; null when the exports do not show it.</summary>
    public string? BankOf(Pin pin) => _pinsNameTheirBank ? Number(pin.Function, PinBank()) : null;

    /// <summary>The node that feeds a pin's bank; null when the exports do not show it.</summary>
    public Node? RailOf(Pin pin) =>
        BankOf(pin) is { } bank ? Supplies.FirstOrDefault(supply => supply.Bank == bank).Rail : null;

    private static string? Number(string name, Regex pattern) =>
        pattern.Match(name) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>VCCO_34, VCCIO7 and VCCO_MIO0_500(2).</summary>
    [GeneratedRegex(@"([0-9]+)(\([0-9]+\))?$")]
    private static partial Regex SupplyBank();

    /// <summary>Xilinx ends a pin's name with its bank, as in IO_L1P_T0_34.</summary>
    [GeneratedRegex("_([0-9]+)$")]
    private static partial Regex PinBank();
}
