using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Simulation.Probing;

namespace ToolchainBridge.Benchmarks.Probe;

/// <summary>
/// Draws faults from the simulated copper alone: first a net, and then a place on it. Each sequence is endless.
/// </summary>
internal sealed class RandomFaults(CopperModel model, ulong seed)
{
    /// <summary>A short joins copper that is this close, in millimetres.</summary>
    private const double Gap = 0.4;

    private readonly SeededRandom _random = new(seed);
    private readonly List<string> _nets = [.. model.Nets];
    private readonly ILookup<string, Pad> _padsOf = model.Board.Pads.ToLookup(pad => pad.Net);

    public IEnumerable<CopperFault> Shorts() =>
        Draw(net =>
        {
            var place = OneOf([.. model.TrackPlaces(net), .. _padsOf[net].Select(pad => pad.Position)]);
            return model.NetsBeside(net, place, Gap).ToList() is [_, ..] others
                ? new CopperFault.Bridge(net, OneOf(others))
                : null;
        });

    public IEnumerable<CopperFault> Cuts() =>
        Draw(net => model.TrackPlaces(net).ToList() is [_, ..] places ? new CopperFault.Cut(net, OneOf(places)) : null)
            .Where(PartsPins);

    public IEnumerable<CopperFault> LoosePins() =>
        Draw(net =>
                OneOf([.. _padsOf[net]]) is { Part: { } part, Pin: { } pin }
                    ? new CopperFault.LoosePin(net, part, pin)
                    : null
            )
            .Where(PartsPins);

    /// <summary>A cut in a loop or a stub is no open, and a loose pad in the middle of a track is two.</summary>
    private bool PartsPins(CopperFault fault) =>
        model
            .Make([fault], Variation.None, seed)
            .JoinedPads(fault.Net)
            .Count(piece => piece.Any(pad => pad.Kind != PadKind.Via)) == 2;

    private IEnumerable<CopperFault> Draw(Func<string, CopperFault> faultOn)
    {
        while (true)
        {
            if (faultOn(OneOf(_nets)) is { } fault)
            {
                yield return fault;
            }
        }
    }

    private T OneOf<T>(List<T> items) => items[_random.Next(items.Count)];
}
