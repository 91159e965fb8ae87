using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist;

/// <summary>What a BIST plan is made from.</summary>
/// <param name="Parts">The references of the parts that get BIST.</param>
/// <param name="Interconnects">The nodes on their pins, judged by the scan test's safety rules.</param>
public sealed record BistInput(Board Board, IReadOnlyList<string> Parts, IReadOnlyList<Interconnect> Interconnects)
{
    /// <summary>How the nets switch in real use; null for a flat profile.</summary>
    public ActivityProfile? Activity { get; init; }

    /// <summary>The most outputs of the board that may switch at once, given how many are driven.</summary>
    public Func<int, int> BoardLimit { get; init; } = driven => driven;

    /// <summary>The same for one part; null when it has no limit of its own.</summary>
    public Func<string, int, int?> PartLimit { get; init; } = (_, _) => null;

    /// <summary>Where the generators that were designed for a profile are kept; null when they are not.</summary>
    public ISearchCache? Cache { get; init; }

    /// <summary>
    /// What is known of a part before its share is planned: its family, access, control pins and size.
    /// </summary>
    public IReadOnlyDictionary<string, BistPart> Outlines { get; init; } = new Dictionary<string, BistPart>();

    /// <summary>The nets that carry the clock or a control signal, each with that reason.</summary>
    public IReadOnlyDictionary<string, Exclusion> Reserved { get; init; } = new Dictionary<string, Exclusion>();

    /// <summary>Of each node that a loopback plug makes, the nets on one side of the plug.</summary>
    public IReadOnlySet<string> NetsBeyondPlug { get; init; } = new HashSet<string>();

    /// <summary>The supply of a pin's I/O bank; null when it is not known.</summary>
    public Func<InterconnectPin, double?> VoltsOf { get; init; } = _ => null;
}
