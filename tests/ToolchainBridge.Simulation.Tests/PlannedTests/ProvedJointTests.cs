namespace ToolchainBridge.Simulation.Tests.PlannedTests;

/// <summary>What the planner claims of each kind of test, against the virtual board.</summary>
public sealed class ProvedJointTests
{
    /// <summary>A wire that keeps its level starts low with an even seed, and high with an odd one.</summary>
    private static readonly (string Kind, ulong Seed)[] Opens =
    [
        ("open-low", 0),
        ("open-high", 0),
        ("open-last", 0),
        ("open-last", 1),
    ];

    public static TheoryData<string> Boards => PartBoards.Names;

    [Theory]
    [MemberData(nameof(Boards))]
    public void Plan_EachKind_ProvesItsLines(string name)
    {
        var planned = PlannedBoard.Named(name);
        var proved = planned.JointsProvedBy(PartBoards.TestOf(name)).Where(joint => joint.Part is "U2" or "J2");

        Assert.Empty(PartBoards.NetsProvedOn(name).Except(proved.Select(joint => joint.Net)));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Play_GoodBoard_PassesEachTestAloneAndInOrder(string name)
    {
        var planned = PlannedBoard.Named(name);
        var inOrder = planned.PowerUp([]);
        foreach (var test in planned.Chain.Tests)
        {
            foreach (var board in new[] { inOrder, planned.PowerUp([]) })
            {
                var mismatches = board.Play(test.Steps);

                Assert.Null(board.Harm);
                Assert.Empty(board.Warnings);
                Assert.Empty(mismatches);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Play_ProvedJointOpen_FailsTheTestThatClaimsItHoweverItFloats(string name)
    {
        var planned = PlannedBoard.Named(name);
        var missed =
            from test in planned.Chain.Tests
            from joint in planned.JointsProvedBy(test.Name)
            from open in Opens
            let fault = $"{open.Kind}:{joint.Part}.{joint.Pin}"
            where planned.PowerUp([fault], open.Seed).Passes(test.Steps)
            select $"{test.Name} passes with {fault} on {joint.Net}, seed {open.Seed}";

        var report = string.Join('\n', missed);
        Assert.True(report.Length == 0, report);
    }
}
