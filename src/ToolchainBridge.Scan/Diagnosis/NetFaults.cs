using System.Globalization;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>Names the faults behind the mismatches of an interconnect test.</summary>
internal static class NetFaults
{
    private const int MostAlternatives = 3;

    public static List<Fault> Of(DiagnosisData data, List<TracedNode> nodes, CancellationToken cancellation)
    {
        var failing = nodes.Where(node => node.Trace.Fails);
        List<Suspect> suspects = [.. failing.SelectMany(NodeSuspects.Of), .. ShortSuspects.Of(nodes, cancellation)];
        var byNode = suspects.ToLookup(suspect => suspect.Explains[0]);
        var pads = new Pads(data.Places);
        return [.. FewestFaults.Among(suspects)
            .OrderBy(suspect => suspect.Nodes[0].Name, StringComparer.Ordinal)
            .Select(suspect => FaultText.Describe(suspect, pads) with { Alternatives = Alternatives(suspect, byNode, pads) })];
    }

    /// <summary>The suspects that explain the same nodes about as well, without merely adding nets to the chosen one.</summary>
    private static List<string> Alternatives(Suspect chosen, ILookup<TracedNode, Suspect> byNode, Pads pads)
    {
        var rivals = byNode[chosen.Explains[0]]
            .Where(rival => rival != chosen && rival.Explains.SequenceEqual(chosen.Explains))
            .Where(rival => rival.Cost < chosen.Cost + (Suspect.OneFault / 4))
            .Where(rival => rival.Nodes.Count <= Math.Max(chosen.Nodes.Count, 2))
            .OrderBy(rival => rival.Cost)
            .ToList();
        var alternatives = rivals.Take(MostAlternatives).Select(rival => FaultText.Describe(rival, pads).Message).ToList();
        if (rivals.Count > MostAlternatives)
        {
            alternatives.Add(string.Create(CultureInfo.InvariantCulture, $"At least {rivals.Count - MostAlternatives} more."));
        }

        if (chosen.Explains.Count > 1 && Trace.Union(chosen.Explains.Select(node => node.Trace)) is { IsConstant: true } trace)
        {
            alternatives.Add(
                $"{Phrases.List(chosen.Explains.Select(node => node.Name))} are each stuck {Phrases.Level(trace.SawLow.IsZero)}.");
        }

        return alternatives;
    }
}
