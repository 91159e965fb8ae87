using System.Globalization;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>Names the faults behind the mismatches of an interconnect test.</summary>
internal static class NetFaults
{
    private const int MostAlternatives = 3;
    private const int MostToMeasure = 3;

    public static List<Fault> Of(DiagnosisData data, List<TracedNode> nodes, CancellationToken cancellation)
    {
        var failing = nodes.Where(node => node.Trace.Fails);
        var pads = new PadLocator(data.Places);

        // Of suspects that cost the same the first is taken, and nets that lie close are the likelier to be shorted.
        var shorts = InterconnectShorts
            .Of(nodes, cancellation)
            .OrderBy(suspect =>
                suspect.Nodes.Count > MostToMeasure ? 0 : pads.Closest(suspect.Nodes).Sum(gap => gap.Distance)
            );
        List<InterconnectSuspect> suspects = [.. failing.SelectMany(NodeSuspects.Of), .. shorts];
        var byNode = suspects.ToLookup(suspect => suspect.Explains[0]);
        var fewest = FewestFaults.Among(suspects).ToList();
        return
        [
            .. fewest
                .Where(suspect => !IsConsequence(suspect, fewest))
                .OrderBy(suspect => suspect.Nodes[0].Name, StringComparer.Ordinal)
                .Select(suspect =>
                    FaultText.Describe(suspect, pads) with
                    {
                        Alternatives = [.. Alternatives(suspect, byNode, pads), .. PartsThatMayDrive(suspect, data)],
                    }
                ),
        ];
    }

    /// <summary>
    /// A select that is stuck turns its part on, and the nets that the part then drives may fail in any way.
    /// </summary>
    private static bool IsConsequence(InterconnectSuspect suspect, List<InterconnectSuspect> all)
    {
        var stuck = all.Where(other => other.Kind is FaultKind.StuckLow or FaultKind.StuckHigh)
            .SelectMany(other => other.Nodes[0].Data.Nets);
        return suspect.Explains.All(node => node.Data.SilencedBy?.Intersect(stuck).Any() == true);
    }

    /// <summary>
    /// The interconnect test assumes that the parts it deselects are silent. With an open select, one may drive.
    /// </summary>
    private static IEnumerable<string> PartsThatMayDrive(InterconnectSuspect chosen, DiagnosisData data)
    {
        var bits = chosen.Nodes[0].Data.Pins.Select(pin => pin.ReadBit).OfType<int>().ToHashSet();
        return data
            .FurtherTests.Where(test =>
                chosen.Kind == FaultKind.Unexplained && test.Suspects.Any(open => open.Reach.Any(bits.Contains))
            )
            .Select(test =>
                $"{string.Join(" or ", test.Parts)} drives it when it should not, "
                + "perhaps because a select or enable is open."
            );
    }

    /// <summary>
    /// The suspects that explain the same nodes about as well, without merely adding nets to the chosen one.
    /// </summary>
    private static List<string> Alternatives(
        InterconnectSuspect chosen,
        ILookup<TracedNode, InterconnectSuspect> byNode,
        PadLocator pads
    )
    {
        var rivals = byNode[chosen.Explains[0]]
            .Where(rival => rival != chosen && rival.Explains.SequenceEqual(chosen.Explains))
            .Where(rival => rival.Cost < chosen.Cost + (InterconnectSuspect.OneFault / 4))
            .Where(rival => rival.Nodes.Count <= Math.Max(chosen.Nodes.Count, 2))
            .OrderBy(rival => rival.Cost)
            .ToList();
        var alternatives = rivals
            .Take(MostAlternatives)
            .Select(rival => FaultText.Describe(rival, pads).Message)
            .ToList();
        if (rivals.Count > MostAlternatives)
        {
            alternatives.Add(
                string.Create(CultureInfo.InvariantCulture, $"At least {rivals.Count - MostAlternatives} more faults.")
            );
        }

        if (
            chosen.Explains.Count > 1
            && Trace.Union(chosen.Explains.Select(node => node.Trace)) is { IsConstant: true } trace
        )
        {
            alternatives.Add(
                $"{Prose.List(chosen.Explains.Select(node => node.Name))} are each stuck "
                    + $"{Phrases.Level(trace.SawLow.IsZero)}."
            );
        }

        return alternatives;
    }
}
