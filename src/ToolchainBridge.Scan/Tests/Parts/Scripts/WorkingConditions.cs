using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>
/// What any part needs before it answers. A test of one that is off or in reset would fail a good board.
/// </summary>
internal static class WorkingConditions
{
    /// <summary>Longer than the parts in the library take to come out of reset, PHYs included.</summary>
    public const double WakeSeconds = 0.1;

    /// <summary>JEDEC's refresh period up to 85 degrees.</summary>
    public const double RetentionSeconds = 0.064;

    /// <summary>
    /// A cell keeps its bit about twice as long for each ten degrees less, so at room temperature this much is safe.
    /// </summary>
    private const double LongestRefreshGapSeconds = 4 * RetentionSeconds;

    /// <param name="longestRefreshGap">The most seconds for which a DRAM must keep a word with no refresh.</param>
    public static void RequireRetention(ChainContext chain, double longestRefreshGap)
    {
        if (longestRefreshGap > LongestRefreshGapSeconds)
        {
            var leastHertz = Math.Ceiling(chain.LeastTckHertz(longestRefreshGap, RetentionSeconds));
            throw new UntestableException(
                "too-slow",
                FormattableString.Invariant(
                    $"at this TCK, a word could be lost in {longestRefreshGap * 1000:0} ms with no refresh"
                ),
                FormattableString.Invariant(
                    $"Raise scan.tckHertz to {leastHertz:0}, if the chain and the player allow it."
                )
            );
        }
    }

    public static void RequireSupplies(Harness harness)
    {
        var chain = harness.Chain;
        var wiring = harness.Chain.Wiring;
        var parts = harness
            .Parts.Select(part => part.Reference)
            .Concat(harness.Paths.SelectMany(path => path.Through))
            .Distinct();
        var pullUps = harness
            .Lines.Where(line => line.IsOpenDrain)
            .SelectMany(line => line.Node!.Pulls)
            .Select(pull => pull.Supply);
        var rails = parts.SelectMany(wiring.SuppliesOf).Concat(pullUps).Where(supply => !supply.IsGround);
        if (rails.FirstOrDefault(supply => !chain.Rest.IsOn(wiring.NodeOf(supply.Net)!)) is { } off)
        {
            throw new UntestableException(
                "unpowered",
                $"a scan pin can switch its supply {off.Net}, and nothing keeps that supply on",
                "Hold the supply's enable under scan.nets, or name the supply under scan.poweredRails."
            );
        }
    }

    /// <summary>Connects the resets and other controls that the chain must hold high, and gives their lines.</summary>
    public static List<PartLine> Wake(Harness harness) =>
        [
            .. harness
                .Pins(Stem.Ctrl)
                .Concat(harness.Pins(Stem.Reset))
                .Select(pin => Wake(harness, pin))
                .OfType<PartLine>(),
        ];

    private static PartLine? Wake(Harness harness, RolePin pin)
    {
        var chain = harness.Chain;
        var node = harness.Chain.Wiring.NodeOf(pin.Pin.Net);
        var worksHigh = pin.Role.IsLow || SignalName.Unmarked(pin.Pin.Function).IsLow;

        // What only the board's own passive parts set is as it is in service.
        var isBoardsOwn =
            node is null || node.TiedTo is not null || (!chain.Tested.Touches(node) && !harness.Rest.MayBeDriven(node));
        var isClock =
            node?.Pins.Exists(other => chain.Wiring.KindOf(other) is PartKind.Crystal or PartKind.Oscillator) == true;
        if (isBoardsOwn || isClock || (worksHigh && harness.RestingLevel(pin.Pin) == true))
        {
            return null;
        }

        return (worksHigh ? harness.TryDrive(pin, hops: 0) : null)
            ?? throw new UntestableException(
                "may-be-held",
                $"nothing is certain to keep its control pin {pin.Pin}, on {node}, at its working level",
                "If the other part on that net does not drive it during the test, mark it \"quiet\" under scan.parts."
            );
    }
}
