using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Faults;
using static ToolchainBridge.Probe.Diagnosis.Screen.Statistics;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>
/// Pairs up the nets that read high. Shorted nets are one conductor, so they read alike, and as much as they did
/// together. A large net may stay within its tolerance when a small one is shorted to it, so a partner need not read
/// high itself.
/// </summary>
internal sealed class ShortPairing
{
    /// <summary>A net is retested against at most so many that read as it does.</summary>
    private const int MostPartners = 24;

    /// <summary>Where the readings point to no partner, it is retested against so many of its neighbours.</summary>
    private const int Neighbours = 4;

    private readonly ProbeData _data;
    private readonly Tolerance _tolerance;
    private readonly IReadOnlyList<NetReadings> _nets;
    private readonly List<string> _unread;

    /// <summary>The probe's own capacitance is in each reading once. It is no more than the least of them.</summary>
    private readonly double _mostStray;

    public ShortPairing(ProbeData data, Tolerance tolerance, IReadOnlyList<NetReadings> nets)
    {
        _data = data;
        _tolerance = tolerance;
        _nets = nets;
        _unread = [.. data.PadsOf.Select(net => net.Key).Except(nets.Select(net => net.Net))];
        _mostStray = Math.Max(0, nets.Select(net => net.Highest.Expected).DefaultIfEmpty(0).Min());
    }

    public List<Suspicion> Find()
    {
        var high = _nets.Where(net => net.IsHigh).ToDictionary(net => net.Net);
        var pairs = MatchedPairs(high.Values);

        // A net that is left over may be shorted to a much larger net, or be the third net in a short.
        var unmatched = high
            .Values.ExceptBy(pairs.SelectMany(pair => new[] { pair.Net, pair.Other }), net => net.Net)
            .ToList();
        var thirds = unmatched.FindAll(net =>
            LargerPartners(net).Count == 0 && Alike(net).Exists(other => other.IsHigh)
        );
        pairs.AddRange(
            thirds.SelectMany(net => Alike(net).Where(other => other.IsHigh).Select(other => (net.Net, other.Net)))
        );

        var groups = Shorts.Of(_data, pairs, nets =>
            $"{Prose.List(nets)} seem shorted: {high[nets[0]].Highest.Describe()}"
        );
        var alone = unmatched.ExceptBy(groups.SelectMany(fault => fault.Nets), net => net.Net);
        return
        [
            .. groups.Select(fault => SuspicionOfGroup(fault, [.. fault.Nets.Select(net => high[net])])),
            .. alone.Select(SuspicionOfOne),
        ];
    }

    /// <summary>
    /// Where several pairs fit, as on a bus whose lines are all alike, those whose pads lie closest are taken.
    /// </summary>
    private List<(string Net, string Other)> MatchedPairs(IEnumerable<NetReadings> high)
    {
        var fitting = high.SelectMany(
                net => Alike(net).Where(other => other.IsHigh && AddUp(net, other)),
                (net, other) => (net.Net, Other: other.Net)
            )
            .OrderBy(pair => PadGaps.Between(_data, pair.Net, pair.Other).Distance);
        var pairs = new List<(string, string)>();
        var taken = new HashSet<string>();
        foreach (var (net, other) in fitting.Where(pair => !taken.Contains(pair.Net) && !taken.Contains(pair.Other)))
        {
            pairs.Add((net, other));
            taken.UnionWith([net, other]);
        }

        return pairs;
    }

    private Suspicion SuspicionOfGroup(Fault fault, List<NetReadings> nets)
    {
        var partners = nets.SelectMany(
            net => Partners(net).Where(other => other.IsHigh),
            (net, other) => (net.Net, other.Net)
        );

        // Nets that do not add up may each be shorted to one large net, which still reads normal.
        var isPair = nets is [var one, var other] && AddUp(one, other);
        var hidden = isPair ? [] : Partners(nets[0]).Where(net => !net.IsHigh).Select(net => (nets[0].Net, net.Net));
        return new Suspicion(fault, nets)
        {
            Pairs = [.. partners, .. hidden],
            Doubt = "good nets seldom read both high and the same as each other",
        };
    }

    private Suspicion SuspicionOfOne(NetReadings net)
    {
        var larger = PadGaps.ByDistance(
            _data,
            net.Net,
            LargerPartners(net).Take(MostPartners).Select(other => other.Net)
        );
        var unread = PadGaps.ByDistance(_data, net.Net, _unread).Take(Neighbours).ToList();
        var partners = Partners(net).Select(other => other.Net).Concat(larger.Count > 0 ? [] : LikelyPartners(net));
        var fault = larger.Count > 0 ? ShortToLargerNet(net, larger) : UnpairedShort(net);
        string[] alternatives =
            unread.Count > 0 ? [$"It is shorted to a net that has no reading, such as {Prose.List(unread)}."] : [];
        return new Suspicion(fault with { Alternatives = alternatives }, [net])
        {
            Pairs = [.. partners.Select(other => (net.Net, other))],
            Doubt = unread.Count > 0 ? "it may be shorted to a net that is not probed" : DoubtOfTooManyPartners(net),
        };
    }

    private string? DoubtOfTooManyPartners(NetReadings net) =>
        Alike(net).Count > MostPartners ? "too many nets have the same reading to retest them all" : null;

    private Fault ShortToLargerNet(NetReadings net, List<string> larger)
    {
        var partner = larger is [var only] ? only : $"one of {Prose.List(larger)}";
        var message = $"{net.Net} seems shorted to {partner}: {net.Highest.Describe()}";
        return Shorts.At([net.Net, .. larger], [PadGaps.Between(_data, net.Net, larger[0])], message);
    }

    private Fault UnpairedShort(NetReadings net) =>
        Opens.At(
            FaultKind.Bridge,
            net.Net,
            [.. _data.PadsOf[net.Net].Where(pad => !pad.IsVia || pad == net.Highest.Pad)],
            $"{net.Net} seems shorted, but the readings do not show to which net: {net.Highest.Describe()}."
        );

    /// <summary>
    /// A partner reads differently if the short has some resistance, or if the partner is open as well.
    /// </summary>
    private IEnumerable<string> LikelyPartners(NetReadings net)
    {
        IEnumerable<string> Nearest(IEnumerable<NetReadings> others) =>
            PadGaps.ByDistance(_data, net.Net, others.Select(other => other.Net)).Take(Neighbours);
        var sameCopy = _nets.Where(other => other.Highest.Pad.Copy == net.Highest.Pad.Copy).ToList();
        return Nearest(sameCopy).Concat(Nearest(sameCopy.Where(other => other.IsLow || other.IsHigh)));
    }

    private IEnumerable<NetReadings> Partners(NetReadings net) => Alike(net).Take(MostPartners);

    /// <summary>
    /// The nets that could be shorted to this one, but are so large that they still read within their tolerance.
    /// </summary>
    private List<NetReadings> LargerPartners(NetReadings net) =>
        Alike(net).FindAll(other => !other.IsHigh && AddUp(net, other));

    /// <summary>
    /// The nets of the same copy that read as this one does: those that read high first, then the most alike.
    /// </summary>
    private List<NetReadings> Alike(NetReadings net)
    {
        var pad = net.Highest.Pad;
        var reading = net.Highest.Picofarads;
        var tolerance = double.IsFinite(reading) ? _tolerance.At(reading) : 0;
        return
        [
            .. _nets
                .Where(other =>
                    other != net
                    && other.Highest.Pad.Copy == pad.Copy
                    && AreWithin(reading, other.Highest.Picofarads, tolerance)
                )
                .Where(other => !SeemTied(net.Highest, other.Highest))
                .OrderBy(other =>
                    (!other.IsHigh, double.IsFinite(reading) ? Math.Abs(other.Highest.Picofarads - reading) : 0)
                ),
        ];
    }

    /// <summary>
    /// Copper that the export does not declare may tie two nets, which then always read alike. A new short between two
    /// nets of one size would have added much more.
    /// </summary>
    private bool SeemTied(NetReadings.Touch one, NetReadings.Touch other) =>
        AreWithin(one.Expected, other.Expected, one.Tolerance)
        && one.Picofarads - one.Expected < (one.Expected - _mostStray) / 4;

    private bool AddUp(NetReadings net, NetReadings other)
    {
        var reading = net.Highest.Picofarads;
        var sum = net.Highest.Expected + other.Highest.Expected;
        return double.IsFinite(reading)
            ? reading <= sum + _tolerance.At(reading) && reading >= sum - _mostStray - _tolerance.At(reading)
            : !double.IsFinite(sum);
    }
}
