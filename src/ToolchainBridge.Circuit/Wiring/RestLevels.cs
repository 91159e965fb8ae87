using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// The level of a node that nothing drives, where it is certain, and how long a node takes to settle.
/// </summary>
public static partial class RestLevels
{
    /// <summary>
    /// Pins have pulls and keepers of 20 kilohms and more that no export shows. Only a resistor this strong is sure to
    /// win.
    /// </summary>
    private const double SurePullUpOhms = 10_000;

    /// <summary>Lower than for a pull-up, since TTL inputs source current and most hidden pulls are pull-ups.</summary>
    private const double SurePullDownOhms = 4_700;

    /// <summary>
    /// A rail is a logic high for a part when it is at least this share of the part's highest supply.
    /// </summary>
    private const double HighShare = 0.7;

    /// <summary>What a rail whose name gives no voltage is taken to be, beside one whose name does.</summary>
    public const double UsualVolts = 3.3;

    private const double DriverOhms = 100;
    private const double StrayFarads = 100e-12;
    private const double UnknownFarads = 100e-9;
    private const double TimeConstants = 5;
    private const double LongestWaitSeconds = 0.01;

    /// <param name="readers">For each part that would read it, the rails on its supply pins.</param>
    public static bool? Of(Node node, BoardWiring wiring, IReadOnlyList<Supply[]> readers)
    {
        List<Supply> supplies = node.Supply is { } own ? [own] : [.. node.Pulls.Select(pull => pull.Supply)];
        bool? level =
            supplies.Count == 0 ? null
            : supplies.TrueForAll(supply => supply.IsGround) ? false
            : supplies.TrueForAll(supply => supply.IsLogicRail && readers.All(rails => IsHighFor(rails, supply))) ? true
            : null;
        if (node.Supply is not null || level is null)
        {
            return level;
        }

        var isUndisturbed =
            node.Series.TrueForAll(part => part is { Ohms: not null, IsOneWay: false })
            && node.Couplings.TrueForAll(coupling =>
                coupling.Kind == PartKind.Button
                || (coupling.Kind == PartKind.Capacitor && coupling.Far.Supply is not null)
            )
            && !node.Pins.Exists(pin => MayDisturb(wiring.Parts[pin.Part]) || wiring.ObscureArrays.Contains(pin.Part));
        return isUndisturbed && IsSure(node, level.Value) && RestSeconds(node) <= LongestWaitSeconds ? level : null;
    }

    /// <summary>Whether the node's pull to a level is strong enough to win over the hidden pulls of its pins.</summary>
    public static bool IsSure(Node node, bool level) => PullOhms(node) <= (level ? SurePullUpOhms : SurePullDownOhms);

    public static double RestSeconds(Node node) =>
        node.Supply is null ? TimeConstants * PullOhms(node) * Farads(node) : 0;

    public static double DriveSeconds(Node node) => TimeConstants * (DriverOhms + node.SeriesResistance) * Farads(node);

    /// <summary>The bus hold of 74LVCH and its like can outweigh a pull of a few kilohms.</summary>
    private static bool MayDisturb(RecognisedPart part) =>
        part.Kind is PartKind.Diode or PartKind.Led or PartKind.Transistor
        || (part.Kind.IsLogic() && BusHold().IsMatch(part.Number ?? ""));

    /// <summary>Only a rail that feeds the reading part is sure to be on.</summary>
    private static bool IsHighFor(Supply[] rails, Supply supply) =>
        rails.Contains(supply)
        && rails.All(rail => rail == supply || supply.Volts >= HighShare * (rail.Volts ?? UsualVolts));

    private static double PullOhms(Node node) =>
        (node.Pulls.Min(pull => pull.Ohms) ?? double.PositiveInfinity) + node.SeriesResistance;

    /// <summary>
    /// A coupling capacitor counts only up to a typical size: what lies behind it takes little of its charge.
    /// </summary>
    private static double Farads(Node node) =>
        StrayFarads
        + node.Couplings.Where(coupling => coupling.Kind == PartKind.Capacitor)
            .Sum(capacitor =>
                capacitor.Far.Supply is null
                    ? Math.Min(capacitor.Value ?? UnknownFarads, UnknownFarads)
                    : capacitor.Value ?? UnknownFarads
            );

    [GeneratedRegex("[57]4[A-Z]{2,4}HR?[0-9]|[57]4A?LVT[0-9]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BusHold();
}
