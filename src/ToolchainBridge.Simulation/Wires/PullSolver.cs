namespace ToolchainBridge.Simulation.Wires;

/// <summary>
/// Works out what pulls each wire of a group up and down. Levels spread from their sources in order of resistance, as
/// in Dijkstra's search, and go no further than a wire where the other level beats them.
/// </summary>
internal sealed class PullSolver
{
    private readonly PriorityQueue<ArrivingLevel, double> _arrivals = new();

    public void Solve(WireGroup group)
    {
        if (group.Bridges.Count > 0)
        {
            ForceShorts(group);
        }

        Spread(group);
    }

    private void ForceShorts(WireGroup group)
    {
        foreach (var wire in group.Bridges.SelectMany(bridge => bridge.Wires))
        {
            wire.Forced = null;
        }

        Spread(group);
        foreach (var bridge in group.Bridges)
        {
            var outcome = bridge.Outcome();
            foreach (var wire in bridge.Wires)
            {
                wire.Forced = outcome;
            }
        }
    }

    private void Spread(WireGroup group)
    {
        foreach (var wire in group.Wires)
        {
            wire.Down = PullStrength.None;
            wire.Up = PullStrength.None;
            AddSources(wire);
        }

        while (_arrivals.TryDequeue(out var arrival, out var ohms))
        {
            Arrive(arrival, ohms);
        }
    }

    private void AddSources(SimulatedWire wire)
    {
        if (wire.Forced is { } forced)
        {
            AddSource(wire, forced, Signal.High, 0, isDriver: false);
            return;
        }

        AddSource(
            wire,
            wire.DriftsTo ?? new Signal(wire.Before ?? wire.InitialLevel),
            Signal.High,
            wire.DriftsTo is null ? Ohms.Charge : Ohms.Leak,
            isDriver: false
        );
        foreach (var output in wire.Outputs)
        {
            AddSource(wire, output.Value, output.Enable, output.Resistance, output.Kind != OutputKind.WeakPull);
        }

        foreach (var conductor in wire.Conductors)
        {
            if (conductor.Beyond(wire) is { IsSupply: true } supply)
            {
                AddSupply(supply, conductor);
            }
        }
    }

    private void AddSource(SimulatedWire wire, Signal value, Signal enable, double ohms, bool isDriver)
    {
        if (enable.Level == false)
        {
            return;
        }

        var isSure = enable.Level == true && value.Level is not null;
        var arrival = new ArrivingLevel(
            wire,
            value.Level ?? true,
            isSure,
            value.IsByTest || enable.IsByTest,
            isDriver,
            null
        );
        _arrivals.Enqueue(arrival, ohms);
        if (value.Level is null)
        {
            _arrivals.Enqueue(arrival with { Level = false }, ohms);
        }
    }

    private void AddSupply(SimulatedWire supply, CurrentPath conductor)
    {
        if (supply.Forced?.Level is { } level)
        {
            Pass(new ArrivingLevel(supply, level, IsSure: true, IsByTest: false, IsDriver: false, null), conductor, 0);
            return;
        }

        // A supply between the levels, such as VTT, is half as far from either, and so is overcome more easily.
        var between = new ArrivingLevel(supply, Level: true, IsSure: false, IsByTest: false, IsDriver: false, null);
        Pass(between, conductor, 2 * conductor.Resistance);
        Pass(between with { Level = false }, conductor, 2 * conductor.Resistance);
    }

    private void Arrive(ArrivingLevel arrival, double ohms)
    {
        var wire = arrival.Wire;
        var (same, opposite) = arrival.Level ? (wire.Up, wire.Down) : (wire.Down, wire.Up);
        var pull = new PullStrength(arrival.IsSure ? ohms : double.PositiveInfinity, ohms, arrival.IsByTest)
        {
            IsDriven = arrival.IsDriver,
        };
        var stronger = same.With(pull);
        if (stronger == same || (wire.Forced is not null && arrival.Through is not null))
        {
            return;
        }

        (wire.Down, wire.Up) = arrival.Level ? (opposite, stronger) : (stronger, opposite);
        if (opposite.Beats(ohms))
        {
            return;
        }

        var onward = arrival with { IsSure = pull.Beats(opposite.PossibleOhms) };
        foreach (var conductor in wire.Conductors)
        {
            if (!wire.IsSupply && !conductor.Beyond(wire).IsSupply)
            {
                Pass(onward, conductor, ohms);
            }
        }
    }

    private void Pass(ArrivingLevel arrival, CurrentPath conductor, double ohms)
    {
        if (conductor.MayPass(arrival.Wire, arrival.Level, arrival.Through))
        {
            var beyond = arrival with
            {
                Wire = conductor.Beyond(arrival.Wire),
                IsSure = arrival.IsSure && conductor.Closed.Level == true && conductor.WeakLevel != arrival.Level,
                IsByTest = arrival.IsByTest || conductor.Closed.IsByTest,
                IsDriver = arrival.IsDriver && conductor.Resistance <= Ohms.Series,
                Through = conductor,
            };
            _arrivals.Enqueue(beyond, ohms + conductor.Resistance);
        }
    }

    private readonly record struct ArrivingLevel(
        SimulatedWire Wire,
        bool Level,
        bool IsSure,
        bool IsByTest,
        bool IsDriver,
        CurrentPath? Through
    );
}
