using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Probe.Programs;

/// <summary>The faults that the scan tests find, and that the probe need not look for again.</summary>
internal sealed class ScanProof
{
    public static readonly Exclusion Proved = new(
        "proved-by-scan",
        "the scan tests find its shorts and prove all its joints",
        "Set probe.skipScanProved to false."
    );

    private readonly Dictionary<string, ScanCoverage> _coverage;
    private readonly ILookup<string, SolderJoint> _joints;
    private readonly ILookup<string, (int Chain, int Node)> _nodes;
    private readonly IReadOnlyDictionary<string, Supply> _supplies;

    /// <param name="scan">Null when nothing may be left to scan.</param>
    public ScanProof(ScanPlan? scan, BoardParts parts)
    {
        _supplies = scan is null ? new Dictionary<string, Supply>() : SupplyFinder.Find(parts);
        scan ??= new ScanPlan();
        _coverage = scan.Coverage.ToDictionary(net => net.Net);
        _joints = scan.Joints.ToLookup(joint => joint.Net);
        _nodes = NodesOf(scan).ToLookup(node => node.Net, node => (node.Chain, node.Node));
    }

    /// <summary>Whether scan finds the net shorted or stuck, and every joint on it open.</summary>
    public bool Proves(string net) =>
        _coverage.GetValueOrDefault(net) is { Shorts: true, StuckLow: true, StuckHigh: true }
        && _joints.Contains(net)
        && _joints[net].All(joint => joint.IsProved);

    public bool FindsShort(string net, string other) =>
        AreToldApart(net, other) || IsFoundStuck(net, other) || IsFoundStuck(other, net);

    private static IEnumerable<(string Net, int Chain, int Node)> NodesOf(ScanPlan scan) =>
        from chain in scan.Chains.Index()
        from node in chain.Item.Nodes.Index()
        from net in node.Item.Nets
        select (net, chain.Index, node.Index);

    /// <summary>
    /// Codes differ only within a chain, and nets that a series resistor joins carry the same one. A net on two chains
    /// may owe its coverage to either.
    /// </summary>
    private bool AreToldApart(string net, string other) =>
        CodedNode(net) is { } one && CodedNode(other) is { } two && one.Chain == two.Chain && one.Node != two.Node;

    private (int Chain, int Node)? CodedNode(string net) =>
        _coverage.GetValueOrDefault(net) is { Shorts: true } && _nodes[net].Distinct().ToList() is [var only]
            ? only
            : null;

    /// <summary>A short to a supply is a stuck net, unless the supply is at no logic level.</summary>
    private bool IsFoundStuck(string net, string supply) =>
        _supplies.GetValueOrDefault(supply)?.Level is { } isHigh
        && _coverage.TryGetValue(net, out var coverage)
        && (isHigh ? coverage.StuckHigh : coverage.StuckLow);
}
