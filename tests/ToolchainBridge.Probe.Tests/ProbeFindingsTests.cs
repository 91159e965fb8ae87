using System.Text.Json;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Access;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests;

public sealed class ProbeFindingsTests
{
    [Fact]
    public void Unprobed_EveryObstacle_HasAFindingCodeOfTheSameName()
    {
        var board = Of(Pad("A", 0, 0, "U1.1"), Pad("A", 5, 0, "U2.1"));
        foreach (var obstacle in Enum.GetValues<Obstacle>().Except([Obstacle.None]))
        {
            var code = JsonNamingPolicy.KebabCaseLower.ConvertName(obstacle.ToString());
            var net = new ProbeNet("A") { Exclusion = new Exclusion(code, "a reason") };

            Assert.Equal($"probe.{code}", Assert.Single(ProbeFindings.Unprobed(board, [net])).Code);
        }
    }
}
