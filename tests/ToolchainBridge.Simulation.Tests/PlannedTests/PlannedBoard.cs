using System.Collections.Concurrent;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Simulation.Tests.PlannedTests;

/// <summary>One of the <see cref="PartBoards"/> with its tests, which are planned once.</summary>
internal sealed class PlannedBoard
{
    private static readonly ConcurrentDictionary<string, Lazy<PlannedBoard>> Planned = new();

    private readonly Sketch _sketch;

    private PlannedBoard(Sketch sketch)
    {
        _sketch = sketch;
        Parts = BoardParts.Of(sketch.Board(), sketch.AllSettings, sketch.Library);
        Plan = sketch.Plan();
    }

    public BoardParts Parts { get; }

    public ScanPlan Plan { get; }

    public ChainTest Chain => Plan.Chains.Single();

    public static PlannedBoard Named(string name) =>
        Planned.GetOrAdd(name, _ => new(() => new PlannedBoard(PartBoards.Draw(name)))).Value;

    public IEnumerable<SolderJoint> JointsProvedBy(string test) =>
        Plan.Joints.Where(joint => joint.ProvedBy.Contains($"{Chain.Name}.{test}"));

    public VirtualBoard PowerUp(string[] faults, ulong seed = 0) =>
        new(Parts, Plan.Devices, Chain.Devices, _sketch.AllSettings, faults, seed);
}
