using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Safety;

/// <summary>The level of a node that nothing drives, where it is certain, and how long a node takes to settle.</summary>
internal static class RestLevels
{
    /// <summary>
    /// Pins have pulls and keepers of 20 kilohms and more that no export shows. Only a resistor this strong is sure to win.
    /// </summary>
    private const double SurePullUpOhms = 10_000;

    /// <summary>Lower than for a pull-up, since TTL inputs source current and most hidden pulls are pull-ups.</summary>
    private const double SurePullDownOhms = 4_700;

    /// <summary>A rail is a logic high for a part when it is at least this share of the part's highest supply.</summary>
    private const double HighShare = 0.7;

    /// <summary>What a rail whose name gives no voltage is taken to be, beside one whose name does.</summary>
    private const double UsualVolts = 3.3;

    private const double DriverOhms = 100;
    private const double StrayFarads = 100e-12;
    private const double UnknownFarads = 100e-9;
    private const double TimeConstants = 5;
    private const double LongestWaitSeconds = 0.01;

    /// <param name="readers">For each part that would read it, the rails on its supply pins.</param>
    public static bool? Of(Node node, Wiring wiring, IReadOnlyList<Supply[]> readers)
    {
        List<Supply> supplies = node.Supply is { } own ? [own] : [.. node.Pulls.Select(pull => pull.Supply)];
        bool? level =
            supplies.Count == 0 ? null
            : supplies.TrueForAll(supply => supply.IsGround) ? false
            : supplies.TrueForAll(supply => readers.All(rails => IsHighFor(rails, supply))) ? true
            : null;
        if (node.Supply is not null || level is null)
        {
            return level;
        }

        var isUndisturbed =
            node.Joints.TrueForAll(joint => joint is { Ohms: not null, IsOneWay: false })
            && node.Couplings.TrueForAll(coupling =>
                coupling.Kind == PartKind.Button || (coupling.Kind == PartKind.Capacitor && coupling.Far.Supply is not null)
            )
            && node.Pins.TrueForAll(pin =>
                wiring.KindOf(pin) is not (PartKind.Diode or PartKind.Transistor) && !wiring.ObscureArrays.Contains(pin.Part)
            );
        return
            isUndisturbed && PullOhms(node) <= (level.Value ? SurePullUpOhms : SurePullDownOhms) && RestSeconds(node) <= LongestWaitSeconds
            ? level
            : null;
    }

    public static double RestSeconds(Node node) => node.Supply is null ? TimeConstants * PullOhms(node) * Farads(node) : 0;

    public static double DriveSeconds(Node node) => TimeConstants * (DriverOhms + node.SeriesResistance) * Farads(node);

    /// <summary>Only a rail that feeds the reading part is sure to be on.</summary>
    private static bool IsHighFor(Supply[] rails, Supply supply) =>
        supply.IsLogicRail
        && rails.Contains(supply)
        && rails.All(rail => rail == supply || supply.Volts >= HighShare * (rail.Volts ?? UsualVolts));

    private static double PullOhms(Node node) => (node.Pulls.Min(pull => pull.Ohms) ?? double.PositiveInfinity) + node.SeriesResistance;

    /// <summary>A coupling capacitor counts only up to a typical size: what lies behind it takes little of its charge.</summary>
    private static double Farads(Node node) =>
        StrayFarads
        + node.Couplings.Where(coupling => coupling.Kind == PartKind.Capacitor)
            .Sum(capacitor =>
                capacitor.Far.Supply is null ? Math.Min(capacitor.Value ?? UnknownFarads, UnknownFarads) : capacitor.Value ?? UnknownFarads
            );
}
