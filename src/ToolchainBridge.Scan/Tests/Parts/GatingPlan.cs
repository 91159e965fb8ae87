using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts;

/// <summary>
/// The levels that keep the buffers between the chain and a part open. Those of a two-way bus differ between writing
/// and reading.
/// </summary>
internal sealed class GatingPlan
{
    public GatingPlan(Harness harness)
    {
        var bus = harness.Lines.FindAll(line => line.IsTwoWay);
        var writing = Of(bus.Select(line => line.Drive));
        var reading = Of(bus.Select(line => line.Read));
        var oneWay = Of(harness.Lines.Except(bus).Select(line => line.Drive ?? line.Read));
        var turns = !writing.ToHashSet().SetEquals(reading);
        Steady = turns ? oneWay : [.. oneWay.Union(writing)];
        Writing = turns ? writing : [];
        Reading = turns ? reading : [];

        var clash = Steady
            .Concat(Writing.Concat(Reading).DistinctBy(gating => gating.Node))
            .CountBy(gating => gating.Node)
            .FirstOrDefault(node => node.Value > 1);
        if (clash.Key is not null)
        {
            throw new UntestableException(
                "shared-enable",
                $"{clash.Key} would have to be both high and low to enable the buffers on its lines",
                "Give each buffer an enable of its own."
            );
        }
    }

    /// <summary>Those that stay from start to end.</summary>
    public List<Gating> Steady { get; }

    /// <summary>Those for while the chain drives the bus. Empty where nothing needs to be turned round.</summary>
    public List<Gating> Writing { get; }

    public List<Gating> Reading { get; }

    public IEnumerable<Gating> Turning => Writing.Concat(Reading);

    private static List<Gating> Of(IEnumerable<SignalPath?> paths) =>
        [.. paths.SelectMany(path => path?.Gatings ?? []).Distinct()];
}
