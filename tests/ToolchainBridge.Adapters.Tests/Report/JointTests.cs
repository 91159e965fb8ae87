using System.Text.RegularExpressions;
using ToolchainBridge.Adapters.Report;
using ToolchainBridge.Adapters.Report.Joints;
using ToolchainBridge.Adapters.Tests.Layout;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using static ToolchainBridge.Adapters.Tests.HandMadeDesign;

namespace ToolchainBridge.Adapters.Tests.Report;

/// <summary>
/// What the report says of joints, tests and parts is what the plan says, which is made by hand here.
/// </summary>
public sealed class JointTests
{
    private static readonly ChainTest Chain = Sketch.Sample(new ProbeSettings()).Scan.Chains[0] with
    {
        FixtureNotes = ["Hold <A> low.", "Hold B high."],
        FurtherTests =
        [
            new("U2-sram", [new(ScanRegister.Data, "Write", "0", "X")])
            {
                Kind = "sram",
                Parts = ["U2"],
                Notes = ["Keep TCK > 1 MHz."],
            },
        ],
    };

    private static readonly ScanPlan Plan = new()
    {
        Chains = [Chain],
        Coverage =
        [
            new("=Ω") { Shorts = true, StuckLow = true },
            new("B") { Gap = new Exclusion("never-heard-of", "it is <odd>", "Fix it.") },
        ],
        Joints =
        [
            new("U1", "1", "=Ω", ["U1.interconnect", "U1.U2-sram"]),
            new("U2", "1", "=Ω", ["U1.U2-sram"]),
            new("U1", "2", "B", []),
            new("U2", "2", "B", []),
        ],
        UnknownParts = [new("U9", "<b>ACME", 12), new("U8", "", 1)],
    };

    private static readonly DesignResults Results = Of(
        Surface("=Ω", "U1", "1", 0, 0),
        Surface("=Ω", "U2", "1", 9, 0),
        Surface("=Ω", "R1", "1", 5, 0),
        Surface("B", "U1", "2", 0, 2),
        Surface("B", "U2", "2", 9, 2)
    ) with
    {
        Scan = Plan,
    };

    [Fact]
    public void Write_PinSheet_ListsEveryJointWithItsTestsAndNoByteOrderMark() =>
        Assert.Equal(
            """
            part,pin,net,open_found_by_scan,short_found_by_scan,scan_reason,scan_remedy
            U1,1,'=Ω,U1.interconnect U1.U2-sram,yes,,
            U2,1,'=Ω,U1.U2-sram,yes,,
            U1,2,B,,no,it is <odd>,Fix it.
            U2,2,B,,no,it is <odd>,Fix it.

            """,
            Sketch.Write(new ReportAdapter(), Results)["pins.csv"]
        );

    [Fact]
    public void Write_Coverage_LeadsWithJointsAndShorts() =>
        Assert.StartsWith(
            " How much is covered? 50% 2 of 4 solder joints proved 50% 1 of 2 nets tested for shorts These figures",
            TextOf("coverage", Results)
        );

    [Fact]
    public void Write_NetSheet_GradesByThePlansJointsAndNotByThePins()
    {
        var unproved = Plan with { Joints = [.. Plan.Joints, new("R1", "1", "=Ω", [])] };

        Assert.Contains("'=Ω,fully,3,2,,", Sketch.Write(new ReportAdapter(), Results)["nets.csv"]);
        Assert.Contains(
            "'=Ω,partly,3,2,opens at R1.1,",
            Sketch.Write(new ReportAdapter(), Results with { Scan = unproved })["nets.csv"]
        );
    }

    [Fact]
    public void Write_ChainWithAFurtherTest_ListsEachTestWithTheJointsThatItProves() =>
        Assert.Matches(
            @"U1\.infrastructure \d+ 0 U1\.interconnect \d+ 1 U1\.U2-sram U2 SRAM 1 2 Keep TCK &gt; 1 MHz\.",
            TextOf("scan", Results)
        );

    [Fact]
    public void Write_TimeOfAChainWithAFurtherTest_SaysThatItIsCounted() =>
        Assert.Contains("with 1 part test", TextOf("times", Results));

    [Fact]
    public void Write_FixtureNotes_AreAllListedAndAnnouncedOnTheFirstScreen()
    {
        Assert.Contains("while these tests run Hold &lt;A&gt; low. Hold B high.", TextOf("scan", Results));
        Assert.Contains("Follow 2 fixture notes.", TextOf("next", Results));
    }

    [Fact]
    public void Write_Legends_CountEachJointOnceUnderItsFirstTest()
    {
        var text = TextOf("board", Results);

        Assert.Contains("Proved by Interconnect test 1 SRAM test 1 Not proved 2 Not counted", text);
        Assert.Contains("unfitted) 1 Nets tested Fully 1 Partly 0", text);
    }

    [Theory]
    [InlineData(6, "Kind1 test", 1)]
    [InlineData(8, "Other part tests", 6)]
    public void JointGroups_ManyKindsOfPartTest_ShareSixStylesAndLoseNoJoint(int kinds, string lastLabel, int lastCount)
    {
        var numbers = Enumerable.Range(1, kinds).ToList();
        var tests = numbers.Select(number => new ScanTest($"t{number}", []) { Kind = $"kind{number}" });
        var joints = numbers.SelectMany(number =>
            Enumerable.Repeat(new SolderJoint("U2", "1", "B", [$"U1.t{number}"]), number)
        );
        var plan = new ScanPlan { Chains = [Chain with { FurtherTests = [.. tests] }], Joints = [.. joints] };

        var groups = new JointGroups(plan).Proved;

        Assert.Equal(["part-1", "part-2", "part-3", "part-4", "part-5", "part-6"], groups.Select(group => group.Style));
        Assert.Equal($"Kind{kinds} test", groups[0].Label);
        Assert.Equal((lastLabel, lastCount), (groups[^1].Label, groups[^1].Joints.Count));
        Assert.Equal(plan.Joints.Count, groups.Sum(group => group.Joints.Count));
    }

    [Fact]
    public void Write_Parts_ListsTheChipsFirstWithTheirEvidenceJointsAndTests()
    {
        var results = Results with
        {
            Parts =
            [
                new("R1", "resistor", "its letters") { Model = "resistor" },
                new("U2", "sram", "its <number>") { Model = "sram-32k" },
                new("U1", "scan-device", "its BSDL file"),
                new("U3", "sram", "its number") { IsFitted = false },
            ],
        };

        Assert.Matches(
            "2 parts, 2 of 4 joints proved .* U1 Scan device its BSDL file 1 of 2 U1.interconnect, U1.U2-sram "
                + @"U2 SRAM \(sram-32k\) its &lt;number&gt; 1 of 2 U1.U2-sram Passive and discrete parts 1 part .* "
                + "R1 Resistor its letters – None of its pins counts as a joint. Unfitted parts 1 part .* U3",
            TextOf("parts", results)
        );
    }

    [Theory]
    [InlineData("U5", "sram", "It is far. Move it.")]
    [InlineData("U6", "sram", "nWE is tied high.")]
    [InlineData("U7", "scan-device", "It is not in a usable chain.")]
    [InlineData("U9", "unknown", "Without a model, it keeps 12 nets out of the tests.")]
    [InlineData("R2", "resistor", "Scan misses faults on B: it is <odd>.")]
    [InlineData("R1", "resistor", "Its nets are tested, but no test passes a signal through its pins.")]
    public void PartJoints_PartWithNoTest_GivesTheReason(string part, string kind, string reason)
    {
        var plan = Plan with
        {
            Joints = [.. Plan.Joints, new("R1", "1", "=Ω", []), new("R2", "1", "B", [])],
            UntestedParts =
            [
                new("U5", new("far", "it is far", "Move it.")),
                new("U6", new("tied", "nWE is tied high")),
            ],
        };

        var row = Assert.Single(PartJoints.Of(Results with { Scan = plan, Parts = [new(part, kind, "")] }));

        Assert.Equal(reason, row.WhyUntested);
    }

    [Fact]
    public void Write_UnknownParts_ListsThoseThatBlockTheMostFirstWithWhatToDo()
    {
        var results = Results with
        {
            Board = Results.Board with { Parts = [.. Results.Board.Parts, new("U9", []) { Value = "<b>ACME" }] },
            Parts = [new("U8", "connector", "a guess"), new("U9", "unknown", "no model fits")],
        };

        Assert.Matches(
            @"Unknown parts 2 parts .*scan\.models.*part-models\.md.*scan\.parts.* "
                + "U9 &lt;b&gt;ACME Unknown .* 12 nets .* U8 Connector a guess .* 1 net ",
            TextOf("parts", results)
        );
    }

    [Fact]
    public void Write_NextSteps_ShowsTheFirstThreeOnTheCardAndAllInTheTable()
    {
        NextStep[] steps =
        [
            new("model", ["U9"], "Model <U9>.", "Read its <data sheet>.", 1200, 12, IsEstimate: true),
            new("plug", ["J2"], "Plug J2.", "It has 5 wires.", 20, 0, IsEstimate: false),
            new("setting", ["U8"], "Make U8 quiet.", "Be sure.", 0, 3, IsEstimate: false),
            .. Enumerable.Repeat(new NextStep("test-point", [], "Add a pad.", "On top.", 0, 1, IsEstimate: false), 12),
        ];
        var results = Results with { NextSteps = new(steps) };

        Assert.Contains(
            "up to 1,200 joints Model &lt;U9&gt;. +20 joints Plug J2. +3 nets Make U8 quiet. See all 15 steps",
            TextOf("next", results)
        );
        Assert.Contains(
            "up to 1,200 up to 12 model Model &lt;U9&gt;. Read its &lt;data sheet&gt;. 20 – plug Plug J2. It has 5",
            TextOf("steps", results)
        );
        Assert.Equal(12, Regex.Count(TextOf("steps", results), "– 1 test point Add a pad. On top."));
        Assert.Empty(TextOf("steps", Results));
    }

    [Fact]
    public void Write_ExclusionOfANewKind_IsGivenInItsOwnWords() =>
        Assert.Contains("1 never-heard-of B it is &lt;odd&gt; Fix it.", TextOf("scan", Results));

    /// <summary>A section of the page, with a blank in place of each run of tags.</summary>
    private static string TextOf(string section, DesignResults results)
    {
        var page = Sketch.Write(new ReportAdapter(), results)["report.html"];
        return Regex.Replace(
            Regex.Match(page, $"(?s)<section id=\"{section}\".*?</section>").Value,
            @"(<[^>]*>|\s)+",
            " "
        );
    }
}
