using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>What toggling one node, or holding it at a level, makes the other parts do.</summary>
internal sealed class Influence
{
    private readonly TestScope _scope;
    private readonly Levels _levels;
    private readonly List<Arrival> _arrivals;

    /// <param name="level">The level to hold; null to toggle.</param>
    public Influence(TestScope scope, Levels levels, Node origin, bool? level)
    {
        _scope = scope;
        _levels = levels.With(origin, null);
        _arrivals = [new Arrival(origin, level)];
        var seen = new HashSet<Node> { origin };
        for (var next = 0; next < _arrivals.Count; next++)
        {
            var from = _arrivals[next];
            var onward = ThroughLogic(from).Concat(ThroughPassages(from)).Concat(ThroughPassives(from));
            _arrivals.AddRange(
                onward
                    .Where(to => to.Node.TiedTo is null && seen.Add(to.Node))
                    .Select(to => to with { Via = from.Via ?? to.Via })
            );
        }
    }

    /// <summary>The controls that it reaches, asserted or not.</summary>
    public IEnumerable<Control> Controls => _arrivals.SelectMany(arrival => _scope.ControlsOn(arrival.Node));

    /// <summary>The controls that it may assert while their parts take notice.</summary>
    public IEnumerable<(Control Control, Arrival At)> Asserted =>
        from arrival in _arrivals
        from control in _scope.ControlsOn(arrival.Node)
        where !IsHarmless(control, arrival) && !_levels.IsIgnored(control)
        select (control, arrival);

    /// <summary>A node further on that must not be disturbed; null when it reaches none.</summary>
    public Bar? Hazard()
    {
        var origin = _arrivals[0].Node;
        return _arrivals.Skip(1).FirstOrDefault(arrival => IsSensitive(arrival.Node)) is { } reached
            ? new Bar(
                BarReason.Hazard,
                $"it leads through {reached.Via} to {reached.Node}, which must not be disturbed",
                Remedies.Drive(origin)
            )
            : null;
    }

    /// <summary>
    /// How it could make an open drain pull against an output that drives high, as a phrase; null when it cannot.
    /// </summary>
    public string? Contention() =>
        (
            from arrival in _arrivals
            where arrival is { Output.IsOpenDrain: true, Level: not true }
            from rival in _levels.RivalsOf(arrival.Output!)
            where _levels.StateOf(rival) != OutputState.Trusted
            select $"it would make {arrival.Output!.Pin} pull {arrival.Node} low, which {rival.Pin} may drive high"
        ).FirstOrDefault();

    private bool IsSensitive(Node node) =>
        _scope.Hazards.Reserved(node) is not null
        || _scope.RuleOf(node) == NetRule.Leave
        || (_scope.Hazards.Suspect(node) is not null && _scope.RuleOf(node) != NetRule.Drive);

    /// <summary>
    /// One marked pin speaks for the unmarked ones on its net only if the net is marked too: ~RE and DE often share
    /// one.
    /// </summary>
    private bool IsHarmless(Control control, Arrival arrival)
    {
        if (arrival.Level is null || control.HarmlessLevel is not null)
        {
            return arrival.Level is not null && arrival.Level == control.HarmlessLevel;
        }

        var sharesNetWithMarkedPin =
            arrival.Level == true && _scope.ControlsOn(arrival.Node).Any(other => other.HarmlessLevel == true);
        return sharesNetWithMarkedPin
            && !control.IsModelled
            && control.Kind != ControlKind.Enable
            && (control.IsDirection || control.NetSaysLow);
    }

    /// <summary>
    /// A held level goes on only where it decides an output: otherwise it does nothing that a floating input could not.
    /// </summary>
    private IEnumerable<Arrival> ThroughLogic(Arrival from)
    {
        foreach (var output in _scope.Behaviours.OutputsFedBy[from.Node])
        {
            if (_levels.StateOf(output) == OutputState.Off || _levels.ValueOf(output) is not null)
            {
                continue;
            }

            var level = output.Function(pin => NodeOf(pin) == from.Node ? from.Level : _levels.At(pin).Value);
            if (from.Level is null || level is not null)
            {
                yield return new Arrival(NodeOf(output.Pin)!, level, output.Pin.Part, output);
            }
        }
    }

    private IEnumerable<Arrival> ThroughPassages(Arrival from)
    {
        var passed = _scope
            .PassagesFrom(from.Node)
            .Where(_levels.MayConduct)
            .Select(passage => new Arrival(NodeOf(passage.Far)!, from.Level, passage.Far.Part));
        var switched = _scope
            .Behaviours.PassagesSwitchedBy[from.Node]
            .Where(passage => from.Level is null && _levels.MayConduct(passage))
            .SelectMany(
                passage => new[] { passage.Near, passage.Far },
                (_, end) => new Arrival(NodeOf(end)!, null, end.Part)
            );
        return passed.Concat(switched);
    }

    /// <summary>A large resistor or a diode passes a level on to a net that nothing stronger holds.</summary>
    private IEnumerable<Arrival> ThroughPassives(Arrival from) =>
        from
            .Node.Couplings.Where(coupling => coupling.Kind is PartKind.Resistor or PartKind.Diode or PartKind.Led)
            .Where(coupling => coupling.Far != from.Node.Partner && !_levels.IsHeld(coupling.Far))
            .Select(coupling => new Arrival(coupling.Far, from.Level, coupling.Pin.Part));

    private Node? NodeOf(Pin pin) => _scope.Wiring.NodeOf(pin.Net);
}
