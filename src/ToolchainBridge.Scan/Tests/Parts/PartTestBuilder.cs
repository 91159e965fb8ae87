using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Faults;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts;

/// <summary>
/// Takes one part's test from its script to scans: checks that it is safe, schedules it, and works out what it proves.
/// </summary>
internal sealed class PartTestBuilder(Harness harness, IPartTest test)
{
    private ChainContext Chain => harness.Chain;

    /// <exception cref="UntestableException">The board does not allow the test, or it would prove nothing.</exception>
    public PlannedTest Build(string name)
    {
        var script = test.Write();
        var gatings = new GatingPlan(harness);
        WorkingConditions.RequireSupplies(harness);
        var driven = DrivenNodes(script, gatings);
        var safety = Judge(driven);

        var runs = harness
            .Parts.Select(part => new PinSet(part, harness))
            .Select(pins => new GoodRun(script, pins, test.Responses(pins)))
            .ToList();
        var schedule = new PartSchedule(harness, script, gatings, safety);
        var analysis = new OpenAnalysis(harness, test, runs, step =>
            ExtestScans.ReadingScan(schedule.LastUpdateOf(step))
        );
        if (analysis.Proved.Count == 0)
        {
            throw new UntestableException(
                "proves-nothing",
                "the chain reaches too few of its pins to be certain of finding any open joint",
                "Wire more of its pins to a scan device."
            );
        }

        var steps = Scans(schedule, runs);
        var longestRefreshGap = script.RefreshGaps.Select(gap => Seconds(steps, schedule, gap)).DefaultIfEmpty().Max();
        WorkingConditions.RequireRetention(Chain, longestRefreshGap);
        var trusted = driven
            .Keys.Concat(harness.Lines.Select(line => line.Node!))
            .Concat(safety.HeldNodes)
            .SelectMany(safety.TrustedPins);
        var scanTest = new ScanTest(name, steps)
        {
            Kind = harness.Parts[0].Kind.Name(),
            Parts = [.. harness.Parts.Select(part => part.Reference)],
            Suspects = analysis.Suspects,
            Notes = [.. test.Notes(longestRefreshGap), .. ChainNotes.KeepQuiet(trusted)],
        };
        return new PlannedTest(scanTest, safety) { Proved = analysis.Proved, Watch = new PartReplay(harness, runs) };
    }

    /// <summary>Every node that the test drives besides its holds, with its level where it has only one.</summary>
    private Dictionary<Node, bool?> DrivenNodes(Script script, GatingPlan gatings)
    {
        var levels = new Dictionary<ScanDriver, bool?>();
        foreach (var line in harness.Lines.Where(line => line.Drive is not null))
        {
            var used = script.Steps.Select(step => step.Levels[line.Index]).SkipWhile(level => level is null);
            levels[line.Drive!.Driver!] = Ternary.Agreed(used) ^ line.Drive.IsInverted;
        }

        gatings.Steady.ForEach(gating => levels[gating.Driver] = gating.Level);
        foreach (var gating in gatings.Turning)
        {
            levels[gating.Driver] = null;
        }

        foreach (
            var group in levels
                .Keys.Select(driver => driver.Group)
                .Where(group => group.Drivers.Count > 1)
                .Distinct()
                .ToList()
        )
        {
            RequireUsable(group, script, levels);
            group.Drivers.ForEach(driver => levels.TryAdd(driver, driver.SafeLevel));
        }

        var nodes = new Dictionary<Node, bool?>();
        foreach (var (driver, level) in levels)
        {
            nodes.TryAdd(driver.Pin.Node, level);
        }

        foreach (var (driver, level) in levels.Where(entry => entry.Key.Pin.Negative is not null))
        {
            nodes.TryAdd(driver.Pin.Negative!, !level);
        }

        return nodes;
    }

    /// <summary>Outputs with one enable can serve only lines that are driven and released together.</summary>
    private void RequireUsable(EnableGroup group, Script script, Dictionary<ScanDriver, bool?> used)
    {
        var lines = harness.Lines.FindAll(line =>
            group.Drivers.Exists(driver => driver.Pin.Node == line.Node || driver == line.Drive?.Driver)
        );
        var moveTogether =
            !lines.Exists(line => line.Drive is null || line.IsOpenDrain)
            && script.Steps.Skip(1).All(step => lines.DistinctBy(line => step.Levels[line.Index] is null).Count() <= 1)
            && group.Drivers.Count(used.ContainsKey) == lines.Count;
        if (!moveTogether || group.Drivers.Count > Chain.Limits.Of(group.Part))
        {
            throw new UntestableException(
                "shared-enable",
                $"{group.Drivers[0].Pin.Pin} shares its enable with other outputs of {group.Part}, "
                    + "which cannot all be driven with it",
                moveTogether
                    ? SwitchingLimits.RaiseRemedy
                    : "Wire the part to scan pins that have enables of their own."
            );
        }
    }

    private SafetyPlan Judge(Dictionary<Node, bool?> driven)
    {
        var parts = harness
            .Parts.Select(part => part.Reference)
            .Concat(harness.OtherBusParts)
            .Concat(harness.Paths.SelectMany(path => path.Through));
        var used = Chain.Wiring.SignalsOf(harness.Paths.SelectMany(path => path.Joints));
        var safety = Chain.Circuit.Judge(Chain.Tested, new Exercise(parts.ToHashSet(), driven) { Used = [.. used] });
        if (safety.Objection() is { } bar)
        {
            throw UntestableException.For(bar);
        }

        if (
            harness.Assumed.FirstOrDefault(assumed => safety.LevelAt(assumed.Pin) != assumed.Level).Pin is { } disturbed
        )
        {
            throw new UntestableException(
                "control",
                $"it relies on the level at {disturbed}, which the test's other levels would change",
                "Tie that pin, or wire it to a scan pin of its own."
            );
        }

        var readers = harness.Paths.Select(path => safety[path.ScanPin.Node].Barred);
        if (readers.FirstOrDefault(bar => bar?.Reason is BarReason.Unpowered or BarReason.LeftAlone) is { } unread)
        {
            var cause = $"the test would read it through a net that is left out: {unread.Cause}";
            throw UntestableException.For(unread with { Cause = cause });
        }

        return safety;
    }

    private List<ScanStep> Scans(PartSchedule schedule, List<GoodRun> runs)
    {
        var expected = new Dictionary<int, Dictionary<int, bool>>();
        foreach (var run in runs)
        {
            foreach (var moment in run.Steps.Where(moment => moment.Expected.Known != 0))
            {
                var update = schedule.LastUpdateOf(moment.Step);
                var bits = expected[update] = expected.GetValueOrDefault(update) ?? [];
                foreach (var (bit, (_, line)) in run.Pins.Pins.Index())
                {
                    if (moment.Expected.Of(1UL << bit) is { } level)
                    {
                        bits[line.Read!.ScanPin.ReadBit!.Value] = level ^ line.Read.IsInverted;
                    }
                }
            }
        }

        // Every update waits for the slowest line to be driven, since a strobe may follow. One that is read also waits
        // for the pulls.
        var nodes = harness
            .Lines.Select(line => line.Node!)
            .Concat(harness.Paths.Select(path => path.ScanPin.Node))
            .Where(node => node.TiedTo is null)
            .ToList();
        var driveSeconds = nodes.Max(RestLevels.DriveSeconds);
        var pullSeconds = nodes
            .Where(node => RestLevels.IsSure(node, level: true))
            .Select(RestLevels.RestSeconds)
            .DefaultIfEmpty()
            .Max();
        return new ExtestScans(Chain.Layout, Chain.TckHertz).Steps(
            schedule.Updates,
            update => expected.GetValueOrDefault(update) ?? [],
            update => expected.ContainsKey(update) ? Math.Max(driveSeconds, pullSeconds) : driveSeconds
        );
    }

    private double Seconds(List<ScanStep> steps, PartSchedule schedule, Range gap)
    {
        int ScanOf(Index step) => ExtestScans.ReadingScan(schedule.LastUpdateOf(step.Value));
        return Chain.SecondsOf(steps[ScanOf(gap.Start)..ScanOf(gap.End)]);
    }
}
