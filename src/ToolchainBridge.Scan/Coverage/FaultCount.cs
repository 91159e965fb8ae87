using System.Numerics;

namespace ToolchainBridge.Scan.Coverage;

/// <summary>
/// Counts which faults a finished test finds on each node, from what its pins drive and which bits it compares.
/// </summary>
internal sealed class FaultCount
{
    private readonly ChainTest _test;
    private readonly HashSet<ScanNode> _toldApart = new(ReferenceEqualityComparer.Instance);

    public FaultCount(ChainTest test)
    {
        _test = test;

        // Only a node that is seen at both levels can be told from every other.
        var words = test
            .Nodes.Where(node => node.Pins.Any(pin => pin.Drives.AsSpan().ContainsAny('0', '1')))
            .Select(node => new ExpectedLevels(node, StepsExpecting(node, '0'), StepsExpecting(node, '1')))
            .Where(word => !word.Low.IsZero && !word.High.IsZero)
            .ToList();
        _toldApart.UnionWith(words.Select(word => word.Node));

        // Most nodes are compared in the same steps, so whole groups are matched by their levels in the steps that both
        // have.
        var groups = words.GroupBy(word => word.Low | word.High).ToList();
        foreach (var (own, other) in groups.SelectMany(_ => groups, (own, other) => (own, other)))
        {
            _toldApart.ExceptWith(Alike(own, other, own.Key & other.Key));
        }
    }

    /// <summary>A node stuck at one level is found if the other is ever expected of it.</summary>
    public bool FindsStuckAt(ScanNode node, bool level) =>
        Steps.Any(step => node.Pins.Any(pin => Expected(pin, step) == (level ? '0' : '1')));

    /// <summary>
    /// Two nodes that are expected at different levels at once cannot both read right when shorted, whichever wins.
    /// </summary>
    public bool FindsShorts(ScanNode node) => _toldApart.Contains(node);

    /// <summary>The pins at which an open could go unseen, whichever level the cut-off side floats to.</summary>
    public IEnumerable<ScanPin> UnseenOpens(ScanNode node) =>
        node.Pins.Where(pin => !FindsOpen(node, pin, '0') || !FindsOpen(node, pin, '1'));

    private IEnumerable<int> Steps => Enumerable.Range(0, _test.Interconnect.Count);

    /// <summary>The nodes of one group that some other node of a second group never differs from.</summary>
    private static IEnumerable<ScanNode> Alike(
        IEnumerable<ExpectedLevels> own,
        IEnumerable<ExpectedLevels> other,
        BigInteger shared
    )
    {
        var byLevels = other.Where(HasOneLevel).ToLookup(word => word.High & shared);
        return own.Where(word =>
                HasOneLevel(word) && byLevels[word.High & shared].Any(twin => !ReferenceEquals(twin, word))
            )
            .Select(word => word.Node);

        bool HasOneLevel(ExpectedLevels word) => (word.Low & word.High & shared).IsZero;
    }

    /// <summary>
    /// Some step must carry the level across the cut: a driver or the pull on one side, and a reader on the other.
    /// </summary>
    private bool FindsOpen(ScanNode node, ScanPin cut, char level) =>
        Steps.Any(step =>
            cut.Drives[step] == 'Z'
                ? Expected(cut, step) == level
                : node.Pins.Any(pin => pin != cut && Expected(pin, step) == level)
                    && node.Pins.All(pin => pin == cut || pin.Drives[step] == 'Z')
        );

    private char Expected(ScanPin pin, int step) =>
        _test.Interconnect[step] is { Register: ScanRegister.Data } scan && pin.ReadBit is { } bit
            ? scan.Tdo[bit]
            : 'X';

    private BigInteger StepsExpecting(ScanNode node, char level) =>
        BitSet.Of(_test.Interconnect.Count, step => node.Pins.Any(pin => Expected(pin, step) == level));

    /// <summary>The steps in which a node is expected low and high, a bit each.</summary>
    private sealed record ExpectedLevels(ScanNode Node, BigInteger Low, BigInteger High);
}
