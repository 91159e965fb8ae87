using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Probe.Copper;

/// <summary>One finding of each kind, which names the first few nets.</summary>
internal static class CopperFindings
{
    public static IEnumerable<Finding> Touching(IReadOnlyList<(NetPair Nets, Point Place)> ties)
    {
        if (ties.Count == 0)
        {
            yield break;
        }

        var joins = ties.Select(tie =>
            Invariant($"{tie.Nets.First} to {tie.Nets.Second} near ({tie.Place.X:0.#}, {tie.Place.Y:0.#})")
        );
        var message =
            $"The copper in the export joins {Prose.List(joins.Order(StringComparer.Ordinal))}. "
            + "They are separate nets in the netlist, but they cannot be tested for isolation.";
        yield return new Finding(Severity.Warning, "probe.nets-touch", message)
        {
            Remedy = "If that is not intended, correct the layout, refill its zones and export it again.",
        };
    }

    public static IEnumerable<Finding> InPieces(IReadOnlyList<string> nets)
    {
        if (nets.Count == 0)
        {
            yield break;
        }

        var message =
            "The copper in the export does not join all the pins of "
            + $"{Prose.List(nets.Order(StringComparer.Ordinal))}, so each of those pins is an end point.";
        yield return new Finding(Severity.Warning, "probe.net-in-pieces", message)
        {
            Remedy =
                "Check that these nets are routed and that their zones are filled. "
                + "A net that only a wire or a part completes will fail on a bare board.",
            Net = nets is [var only] ? only : null,
        };
    }
}
