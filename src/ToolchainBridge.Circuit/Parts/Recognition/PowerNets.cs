using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Parts.Recognition;

/// <summary>
/// The nets that a part's supply pins could be on, judged before anything is known of the board's chips.
/// </summary>
internal sealed class PowerNets
{
    private readonly HashSet<string?> _grounds = [];
    private readonly HashSet<string?> _rails = [];
    private readonly HashSet<string?> _joining = [];

    public PowerNets(Board board, IReadOnlySet<string> capacitors)
    {
        foreach (var net in board.Nets.Where(net => net.Pins.Count > 1))
        {
            _joining.Add(net.Name);
            var name = SupplyNames.OfNet(net.Name);
            if (SupplyNames.IsGround(name) && !SupplyNames.IsSupplySignal(name))
            {
                _grounds.Add(net.Name);
            }
            else if (
                SupplyNames.IsSupply(name, hasCapacitor: true)
                || net.Pins.Any(pin => IsPower(pin) || capacitors.Contains(pin.Part))
            )
            {
                _rails.Add(net.Name);
            }
        }
    }

    public bool IsGround(string? net) => _grounds.Contains(net);

    /// <summary>Whether its name, a power pin or a capacitor suggests a supply other than ground.</summary>
    public bool IsRail(string? net) => _rails.Contains(net);

    public bool LeadsNowhere(string? net) => !_joining.Contains(net);

    private static bool IsPower(Pin pin) => pin.Type is PinType.PowerIn or PinType.PowerOut;
}
