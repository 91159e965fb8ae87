using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// One piece of a net, to which features belong: a pin's pad (a toeprint), a via, a trace or a plane.
/// </summary>
internal sealed class OdbSubnet(string? net, bool isVia)
{
    private PadStack? _pin;

    public string? Net => net;

    public bool IsVia => isVia;

    /// <summary>For a pin's pad, the numbers of its component and of the toeprint within that.</summary>
    public (Sides Side, int Component, int Index)? Toeprint { get; init; }

    /// <summary>
    /// The pad that a feature of this subnet belongs to; null if that is no pin's. Altium numbers toeprints wrongly
    /// where pins share a name, so a pad that lies elsewhere gives way to the nearest of the component.
    /// </summary>
    /// <param name="components">The pads of each component.</param>
    /// <param name="taken">The pads that have a subnet already.</param>
    public PadStack? PinOf(Feature feature, Dictionary<Sides, List<List<PadStack>>> components, HashSet<PadStack> taken)
    {
        if (
            _pin is null
            && Toeprint is var (side, component, index)
            && components.GetValueOrDefault(side)?.ElementAtOrDefault(component) is { } pads
        )
        {
            bool IsFree(PadStack pad) => pad.Net == net && !taken.Contains(pad);
            var centre = feature.Place == Transform.None ? feature.Bounds.Centre : feature.Place.At;
            var stated = pads.ElementAtOrDefault(index);
            _pin =
                stated is not null && IsFree(stated) && stated.Position.DistanceTo(centre) <= LayeredLayout.SameCentre
                    ? stated
                    : pads.Where(IsFree).MinBy(pad => pad.Position.DistanceTo(centre));
            if (_pin is not null)
            {
                taken.Add(_pin);
            }
        }

        return _pin;
    }
}
