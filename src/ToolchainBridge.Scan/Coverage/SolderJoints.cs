using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Coverage;

/// <summary>Lists the joints that count towards a board's coverage.</summary>
internal static class SolderJoints
{
    /// <param name="proved">Each pin whose joint a test proves, with that test.</param>
    public static List<SolderJoint> Of(BoardWiring wiring, IEnumerable<(Pin Pin, string Test)> proved)
    {
        var testsOf = proved.ToLookup(entry => (entry.Pin.Part, entry.Pin.Number), entry => entry.Test);
        var joining = wiring
            .Parts.Board.Nets.Where(net => net.Pins.Count > 1)
            .Select(net => net.Name)
            .ToHashSet<string?>();
        return
        [
            .. from part in wiring.Parts.Board.Parts
            where IsSoldered(part, wiring.Parts)
            from pin in part.Pins
            where joining.Contains(pin.Net) && wiring.NodeOf(pin.Net)!.Supply is null
            select new SolderJoint(pin.Part, pin.Number, pin.Net!, [.. testsOf[(pin.Part, pin.Number)].Distinct()]),
        ];
    }

    /// <summary>A test pad, a hole and a net tie are only copper.</summary>
    private static bool IsSoldered(Part part, BoardParts parts) =>
        parts.FittingOf(part.Reference) != Fitting.Unfitted
        && parts[part.Reference].Kind is not (PartKind.NetTie or PartKind.Mechanical)
        && !(parts[part.Reference].Kind == PartKind.Connector && part.Pins.Count == 1);
}
