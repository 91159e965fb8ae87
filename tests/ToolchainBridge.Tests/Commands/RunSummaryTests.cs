using System.Text.Json.Nodes;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Commands.Run;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Commands;

public sealed class RunSummaryTests
{
    private static readonly string[] Nets = ["A", "B", "C"];

    /// <summary>
    /// Scan tests A for shorts and proves its two joints, of six. A probe touches all three nets, and BIST would test
    /// B.
    /// </summary>
    private static readonly DesignResults Results = new(
        "amp",
        new Board { Nets = [.. Nets.Select(net => new Net(net, [new("U1", net, net), new("U2", net, net)]))] },
        new ScanPlan
        {
            Coverage = [new("A") { Shorts = true, Opens = true }, new("B") { StuckLow = true }],
            Joints =
            [
                .. from net in Nets
                from part in new[] { "U1", "U2" }
                select new SolderJoint(part, net, net, net == "A" ? ["U1.interconnect"] : []),
            ],
            UnknownParts = [new("U2", "ACME12", 2)],
        },
        new ProbePlan { Nets = [.. Nets.Select(net => new ProbeNet(net) { Shorts = true, StuckAt = true })] },
        new BistPlan { Nets = [new BistNet("B")] },
        []
    );

    private static readonly DesignCoverage Coverage = DesignCoverage.Of(Results);
    private static readonly RunSummary Summary = RunSummary.Of(Results, Coverage, [], "out");

    [Fact]
    public void Text_ProbeAndBistTakeInMore_CountsScanAlone()
    {
        var text = FullSummary.Of(Summary);

        Assert.Contains("2 of 6 solder joints on signal nets proved by scan (33.3%)", text);
        Assert.Contains("1 of 3 nets tested for shorts by scan (33.3%)", text);
        Assert.Contains("U2 ACME12 keeps 2 nets out of the tests", text);
    }

    [Fact]
    public void Of_PartsWithAndWithoutATest_GivesEachTestAndEachReason()
    {
        var pins = $"{ModelledParts.Bus("A", 2)} {ModelledParts.Bus("D", 8)} nCE nOE nWE";
        var sketch = new Sketch()
            .Device("U1", [.. pins.Split(' ').Select(net => $"B:{net}")])
            .Model("U2", PartKind.Sram, pins)
            .Model("U3", PartKind.Gate, "A0=P A1=Q Y=R", new PartFacts { Function = GateFunction.And })
            .Model("U4", PartKind.Gate, "A0=P A1=Q Y=S", new PartFacts { Function = GateFunction.And })
            .With(settings => settings with { SkipTests = ["logic-*"] });
        var results = Results with { Board = sketch.Board(), Scan = sketch.Plan() };
        var (scans, proved) = (
            results.Scan.Chains[0].FurtherTests[0].Steps.Count,
            results.Scan.Joints.Count(joint => joint.IsProved)
        );

        var summary = RunSummary.Of(results, DesignCoverage.Of(results), [], "out");

        var (text, json) = (FullSummary.Of(summary), JsonNode.Parse(StrictJson.Write(summary)));
        Assert.Matches(
            $@"U2 \(sram\): {scans} scans, {proved} joints proved\s+This test overwrites some words of U2\.",
            text
        );
        Assert.Contains("U3, U4: the settings turn its test off. Remove it from scan.skipTests.", text);
        var test = json["chains"][0]["furtherTests"][0];
        Assert.Equal(
            $"sram-U2 sram U2 {scans} {proved}",
            $"{test["name"]} {test["kind"]} {test["parts"][0]} {test["scans"]} {test["provedJoints"]}"
        );
        Assert.Equal("This test overwrites some words of U2.", (string)test["notes"][0]);
        Assert.Equal(
            ["U3 turned-off", "U4 turned-off"],
            json["untestedParts"].AsArray().Select(part => $"{part["part"]} {part["code"]}")
        );
    }

    [Fact]
    public void Brief_BoardWithMuchOfEverything_FitsOnAScreenAndGivesTheFirstThreeSteps()
    {
        var parts = Enumerable.Range(1, 40).Select(number => $"U{number}").ToList();
        var summary = Summary with
        {
            Chains =
            [
                .. parts.Select(part => new RunSummary.ChainFigures(
                    part,
                    parts,
                    [],
                    9,
                    4,
                    8,
                    12,
                    8,
                    1,
                    [$"Hold {part} high."],
                    []
                )),
            ],
            UnknownParts = [.. parts.Select(part => new UnknownPart(part, "ACME", 1))],
            UntestedParts = [.. parts.Select(part => new RunSummary.PartWithoutTest(part, part, part, null))],
            NextSteps =
            [
                .. parts.Select(
                    (part, index) => new NextStep("model", [part], $"Model {part}.", "", 2 - index, 1, index == 1)
                ),
            ],
            Files = parts,
        };

        var lines = BriefSummary.Of(summary).Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

        Assert.InRange(lines.Length, 10, 18);
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 120));
        Assert.Contains("          ... and 38 more conditions (see --verbose)", lines);
        Assert.Equal(
            ["1. Model U1. (+2 joints)", "2. Model U2. (up to +1 joint)", "3. Model U3. (+1 net)"],
            lines.Where(line => line.Contains(". Model", StringComparison.Ordinal)).Select(line => line[10..])
        );
    }

    [Fact]
    public void BriefFindings_ManyWarningsAndNotes_KeepEveryCodeOfWarningAndOnlyTheUrgentNotes()
    {
        Finding[] findings =
        [
            new(Severity.Info, "scan.bsdl-matched", "guess"),
            new(Severity.Info, "scan.hazards", "hazard"),
            .. Enumerable.Range(1, 50).Select(number => new Finding(Severity.Warning, "a.many", $"a{number}")),
            new(Severity.Warning, "b.one", "b"),
            new(Severity.Error, "c.error", "c"),
        ];

        Assert.Equal(
            ["c", "a1", "a2", "a3", "b", "hazard"],
            BriefFindings.Of(findings).Select(finding => finding.Message)
        );
        Assert.Equal(48, BriefFindings.CountHidden(findings));
    }

    [Fact]
    public void Json_Coverage_KeepsTheReleasedFieldsBesideTheNewOnes()
    {
        var expected = JsonNode.Parse(
            """
            { "joints": 6, "provedJoints": 2, "jointPercent": 33.3, "shortsByScan": 1, "shortsByScanPercent": 33.3,
              "nets": 3, "covered": 3, "percent": 100, "scan": 2, "probe": 3, "bist": 1,
              "shorts": 1, "opens": 1, "stuckAt": 1, "needReference": 3 }
            """
        );

        Assert.Equal(expected.ToJsonString(), JsonNode.Parse(StrictJson.Write(Summary))["coverage"].ToJsonString());
    }

    [Fact]
    public void Check_FloorOfJoints_FailsOnlyAboveTheShareProved()
    {
        Assert.Empty(new CoverageFloor("joints", 33.33).Check(Coverage));
        Assert.Equal(
            "Scan proves 33.3% of the solder joints (2 of 6), below the minimum of 33.34%.",
            Assert.Single(new CoverageFloor("joints", 33.34).Check(Coverage)).Message
        );
    }

    [Fact]
    public void BoardSummary_ForTheLogAndHistory_HasTheSameFigures()
    {
        var summary = BoardSummary.Of(Results);

        Assert.Equal("Scan proves 2 of 6 solder joints, and tests 1 of 3 nets for shorts.", summary.Figures.ToString());
        Assert.Equal(["U1.A", "U2.A"], summary.ProvedJoints);
    }
}
