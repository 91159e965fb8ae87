using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>
/// What a layout says of its solder mask: the openings on either side, or failing those, which points are exposed.
/// </summary>
internal sealed class SolderMasks
{
    private readonly PlaceIndex<Feature> _top = new();
    private readonly PlaceIndex<Feature> _bottom = new();
    private readonly PlaceIndex<(Sides Side, bool IsExposed)> _testPoints = new();

    /// <summary>
    /// If not, the pads of parts are taken as open, since they must be soldered, and all else as covered.
    /// </summary>
    public bool AreKnown => HaveOpenings || _testPoints.Count > 0;

    private bool HaveOpenings => _top.Count + _bottom.Count > 0;

    public void AddOpening(Sides side, Feature opening) => On(side).Add(opening, opening.Bounds);

    public void AddTestPoint(Sides side, Point position, bool isExposed) =>
        _testPoints.Add((side, isExposed), new Bounds(position, position).Widened(LayeredLayout.SameCentre));

    /// <summary>As much of a pad's land as is free of mask; null if its centre is covered.</summary>
    public CentredLand? FreePart(Sides side, Point centre, CentredLand land, bool isPin)
    {
        if (!HaveOpenings)
        {
            var points = _testPoints.At(centre).FindAll(point => point.Side == side);
            return (points.Count > 0 ? points.TrueForAll(point => point.IsExposed) : isPin) ? land : null;
        }

        CentredLand? free = null;
        foreach (var feature in On(side).At(centre).Where(feature => feature.Contains(centre)))
        {
            var within = feature.IsPositive ? land.Within(feature.LandAt(centre)) : (CentredLand?)null;
            free = free?.Narrowest > within?.Narrowest ? free : within;
        }

        return free;
    }

    private PlaceIndex<Feature> On(Sides side) => side == Sides.Top ? _top : _bottom;
}
