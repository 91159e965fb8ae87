using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Simulation.Wires;

/// <summary>Looks for an output that the test has set against a supply or another output.</summary>
internal sealed class Contention
{
    private readonly Stack<SearchPath> _paths = [];
    private readonly Dictionary<SimulatedWire, double> _reached = [];

    public Finding? Find(WireGroup group)
    {
        foreach (var wire in group.Wires)
        {
            foreach (var output in wire.Outputs)
            {
                var isOn = output.Enable.Level == true && output.Kind != OutputKind.WeakPull;
                if (isOn && (Find(output, level: true) ?? Find(output, level: false)) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Whether the test causes the contention between an output that is on and another. The board's own does not count.
    /// </summary>
    private static bool IsCausedByTest(OutputStage output, OutputStage rival, SearchPath path)
    {
        // Two outputs of one part that are wired together pass on the same unknown level.
        if (output.Part == rival.Part && output.Value.Level is null && rival.Value.Level is null)
        {
            return false;
        }

        // Outputs that are always on may be meant to meet through resistors, as in a ladder.
        var isRivalOn = rival.Enable.Level == true;
        var testEnabledThreeState = output.Kind == OutputKind.ThreeState && output.Enable.IsByTest;
        var testConnectedThem = output.Enable.IsByTest || path.IsClosedByTest;
        var testChoseLevel =
            output.Value.IsByTest && rival.Value.Level is not null && path is { IsSure: true, Ohms: <= Ohms.Tie };
        return testEnabledThreeState || (isRivalOn && (testConnectedThem || testChoseLevel));
    }

    private static Finding Report(OutputStage output, bool level, string against, SimulatedWire where)
    {
        var drives = output.Value.Level is null ? "drives" : $"drives a {Phrases.Level(level)} onto";
        var place = where == output.Wire || where.IsSupply ? "" : $" on {where.Name}";
        return new Finding(
            Severity.Error,
            "simulate.contention",
            $"Contention: {output.Pin} {drives} {output.Wire.Name}, {against}{place}."
        )
        {
            Part = output.Part,
            Net = output.Wire.Name,
        };
    }

    private static string Against(OutputStage rival)
    {
        var verb = rival.Enable.Level == true ? "drives" : "may drive";
        return $"while {rival.Pin} {verb} "
            + $"{(rival.Value.Level is { } level ? $"a {Phrases.Level(level)}" : "either level")}";
    }

    private static Finding? FindAt(SearchPath path, OutputStage output, bool level)
    {
        var wire = path.End;
        if (wire.IsSupply)
        {
            var isCausedByTest =
                output.Enable.IsByTest || path.IsClosedByTest || (output.Value.IsByTest && path.IsSure);
            var against =
                wire == output.Wire
                    ? "which is a supply"
                    : $"which {(path.IsSure ? "is" : "may be")} tied to {wire.Name}";
            return isCausedByTest && path.Ohms <= Ohms.Tie && wire.Level != level
                ? Report(output, level, against, wire)
                : null;
        }

        foreach (var rival in wire.Outputs)
        {
            if (
                rival != output
                && rival.Kind != OutputKind.WeakPull
                && rival.MayDrive(!level)
                && IsCausedByTest(output, rival, path)
            )
            {
                return Report(output, level, Against(rival), wire);
            }
        }

        return null;
    }

    private Finding? Find(OutputStage output, bool level)
    {
        if (!output.MayDrive(level))
        {
            return null;
        }

        _paths.Clear();
        _reached.Clear();
        _paths.Push(new SearchPath(output.Wire, 0, Ohms.Series, IsSure: true, IsClosedByTest: false, null));
        while (_paths.TryPop(out var path))
        {
            if (path.Ohms > path.MostOhms || (_reached.TryGetValue(path.End, out var least) && least <= path.Ohms))
            {
                continue;
            }

            _reached[path.End] = path.Ohms;
            if (FindAt(path, output, level) is { } found)
            {
                return found;
            }

            if (!path.End.IsSupply)
            {
                Extend(path, level);
            }
        }

        return null;
    }

    private void Extend(SearchPath path, bool level)
    {
        foreach (var conductor in path.End.Conductors)
        {
            if (!conductor.IsTermination && conductor.MayPass(path.End, level, path.Last))
            {
                _paths.Push(
                    new SearchPath(
                        conductor.Beyond(path.End),
                        path.Ohms + conductor.Resistance,
                        conductor.IsLoad ? Ohms.Tie : path.MostOhms,
                        path.IsSure && conductor.Closed.Level == true,
                        path.IsClosedByTest || conductor.Closed.IsRaisedByTest,
                        conductor
                    )
                );
            }
        }
    }

    /// <param name="MostOhms">The resistance above which opposite levels at its ends do no harm.</param>
    private readonly record struct SearchPath(
        SimulatedWire End,
        double Ohms,
        double MostOhms,
        bool IsSure,
        bool IsClosedByTest,
        CurrentPath? Last
    );
}
