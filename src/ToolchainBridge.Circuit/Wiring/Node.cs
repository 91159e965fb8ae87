using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>A net, or several that series parts join: it is driven to one level at a time.</summary>
public sealed class Node(IReadOnlyList<string> nets)
{
    /// <summary>The most resistance that makes two signal nets one node.</summary>
    public const double SeriesOhms = 1000;

    /// <summary>The most resistance that ties a net to a supply.</summary>
    public const double TieOhms = 20;

    /// <summary>
    /// A load may pull a reader a fifth of the way from the driven level: series resistance times load conductance.
    /// </summary>
    private const double MostDivision = 0.25;

    /// <summary>What a conducting diode or a closed switch is taken to load a net with.</summary>
    private const double UnknownLoadOhms = 200;

    public IReadOnlyList<string> Nets => nets;

    /// <summary>The pins of fitted parts.</summary>
    public List<Pin> Pins { get; } = [];

    /// <summary>Set when the node is a supply itself.</summary>
    public Supply? Supply { get; init; }

    public List<Pull> Pulls { get; } = [];

    public List<SeriesPart> Series { get; } = [];

    public List<Coupling> Couplings { get; } = [];

    /// <summary>The other half of its differential pair, where a modelled part has the two.</summary>
    public Node? Partner { get; internal set; }

    /// <summary>Whether it is the inverted half of that pair.</summary>
    public bool IsNegative { get; internal set; }

    /// <summary>The pull that ties the node to a supply, if one does.</summary>
    public Pull? Tie => Pulls.Find(pull => pull.Ohms <= TieOhms);

    /// <summary>The supply that the node is, or is tied to.</summary>
    public Supply? TiedTo => Supply ?? Tie?.Supply;

    /// <summary>
    /// The logic level of that supply (true is high); null when there is none, it is no logic level, or ties disagree.
    /// </summary>
    public bool? TiedLevel => IsTiedBothWays ? null : TiedTo?.Level;

    /// <summary>Schematics often draw a link to each supply, and do not mark the one that is left off.</summary>
    public bool IsTiedBothWays =>
        Pulls.Where(pull => pull.Ohms <= TieOhms).DistinctBy(pull => pull.Supply.IsGround).Count() > 1;

    /// <summary>Whether it has pull-ups alone, strong enough for an open drain.</summary>
    public bool IsPulledUp =>
        Pulls.Count > 0 && !Pulls.Exists(pull => pull.Supply.IsGround) && RestLevels.IsSure(this, level: true);

    public double SeriesResistance => Series.Sum(part => part.Ohms ?? 0);

    /// <summary>
    /// Whether a level driven onto one of its nets is certain to arrive on another, however the loads divide it.
    /// </summary>
    public bool Carries(string? from, string? to)
    {
        if (from == to)
        {
            return true;
        }

        var load =
            Pulls.Where(pull => pull.Net != from).Sum(pull => 1 / (pull.Ohms ?? TieOhms))
            + Couplings
                .Where(coupling =>
                    coupling.Pin.Net != from && coupling.Kind is not (PartKind.Capacitor or PartKind.Button)
                )
                .Sum(coupling => 1 / (coupling.Value ?? UnknownLoadOhms));
        return PathOhms(from!, to!) is { } ohms && (ohms == 0 || ohms * load <= MostDivision);
    }

    /// <summary>
    /// Whether a net is on the way from a driver to a reader, or joined to that way with no resistance to speak of.
    /// </summary>
    public bool LiesBetween(string net, string from, string to) =>
        PathOhms(from, net) + PathOhms(net, to) <= PathOhms(from, to) + TieOhms;

    /// <summary>The nets that stay joined to the first end of a series part when that part is taken away.</summary>
    public IReadOnlySet<string> NetsBefore(SeriesPart cut) =>
        Reach(cut.From.Net!, part => part != cut, isEitherWay: true).Keys.ToHashSet();

    /// <summary>Whether a declared link drives this net, so that nothing else may.</summary>
    public bool IsBehindLink(string? net) =>
        Series.Any(link => link.IsOneWay && Reach(link.To.Net!, part => part != link).ContainsKey(net!));

    /// <summary>
    /// The least resistance that there could be between two of its nets, with every doubtful part a short.
    /// </summary>
    public double LeastOhms(string from, string to) =>
        Reach(from, _ => true).GetValueOrDefault(to, double.PositiveInfinity);

    /// <summary>The pins of the series parts that every path between two of its nets passes through.</summary>
    public IEnumerable<Pin> SeriesPinsBetween(string one, string other) =>
        from part in Series
        let side = NetsBefore(part)
        where side.Contains(one) != side.Contains(other)
        from pin in new[] { part.From, part.To }
        select pin;

    public override string ToString() => string.Join(" + ", nets);

    /// <summary>The least resistance between two of its nets; null when no path is certain.</summary>
    public double? PathOhms(string from, string to) =>
        Reach(from, part => part.Ohms is not null).TryGetValue(to, out var ohms) ? ohms : null;

    /// <summary>
    /// The least resistance to each net that can be reached (Bellman-Ford: nodes have a handful of nets).
    /// </summary>
    private Dictionary<string, double> Reach(string from, Func<SeriesPart, bool> usable, bool isEitherWay = false)
    {
        var ohms = new Dictionary<string, double> { [from] = 0 };
        bool Relax(string start, string end, double step)
        {
            var isShorter =
                ohms.TryGetValue(start, out var sofar) && sofar + step < ohms.GetValueOrDefault(end, double.MaxValue);
            if (isShorter)
            {
                ohms[end] = sofar + step;
            }

            return isShorter;
        }

        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var part in Series.Where(usable))
            {
                changed |= Relax(part.From.Net!, part.To.Net!, part.Ohms ?? 0);
                changed |= (isEitherWay || !part.IsOneWay) && Relax(part.To.Net!, part.From.Net!, part.Ohms ?? 0);
            }
        }

        return ohms;
    }
}
