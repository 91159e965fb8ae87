using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Retests;
using ToolchainBridge.Probe.Diagnosis.Screen;
using static ToolchainBridge.Probe.Tests.Diagnosis.Lines;

namespace ToolchainBridge.Probe.Tests.Diagnosis;

public sealed class ScreeningTests
{
    [Fact]
    public void HighNetsArePairedByTheirSumsAndLowOnesAreOpen()
    {
        var screening = Data.Screen(("N1", 11), ("N8", 11), ("N4", 11), ("N5", 11), ("N20", 9));

        Assert.Equal(["Bridge N1 N8", "Bridge N4 N5", "Open N20"], Named(screening.Suspects));
    }

    [Fact]
    public void ThreeShortedNets_AreOneFault() =>
        Assert.Equal(["Bridge N1 N2 N3"], Named(Data.Screen(("N1", 9), ("N2", 9), ("N3", 9)).Suspects));

    [Theory]
    [InlineData(200)]
    [InlineData(double.PositiveInfinity)]
    public void SmallNetShortedToAHugeOne_NamesThePartnerThatStaysWithinTolerance(double huge)
    {
        var reference = new Learner(Data, [Data.Good("good", ("N29", huge))]).Reference;

        var screening = Data.Screen(reference, Data.Good("bad", ("N0", huge + 0.5), ("N29", huge + 0.5)));

        Assert.Equal(["Bridge N0 N29"], Named(screening.Suspects));
        Assert.True(Assert.Single(RetestOf(screening).Steps).IsIsolation);
    }

    [Fact]
    public void ReadingsOfAnotherRoute_AreRefused()
    {
        var good = Data.Good("good");
        var reference = new Learner(Data, [good]).Reference;

        var error = Assert.Throws<InputException>(() =>
            Data.Screen(reference, new GoodBoard("other", [.. good.Picofarads.Reverse()]))
        );

        Assert.Equal(Reference.OtherRevision, error.Findings[0].Code);
    }

    [Fact]
    public void OnlyTwoNets_DoNotHideTheirShortAsACommonScale()
    {
        var data = DataOf(TestBoards.Of([.. Lines.Board.Pads.Where(pad => pad.Net is "N3" or "N4")]));

        Assert.Equal(["Bridge N3 N4"], Named(data.Screen(("N3", 9), ("N4", 9)).Suspects));
    }

    [Theory]
    [InlineData(true, "")]
    [InlineData(false, "Open N20")]
    [InlineData(null, "Open N20")]
    public void Retest_ClearsASuspectOnlyByPassing(bool? passed, string expected)
    {
        var (faults, findings) = RetestOf(Data.Screen(("N20", 9))).Judge([passed]);

        Assert.Equal(expected, string.Concat(Named(faults)));
        Assert.Equal(passed == true, findings.Any(finding => finding.Code == "diagnosis.cleared"));
    }

    [Theory]
    [InlineData("N20", "U9.1 cannot be touched", 9)]
    [InlineData("HIDDEN", "a net that is not probed", 50)]
    public void Retest_ThatCannotReachEverything_ClearsNothing(string coveredNet, string doubt, double picofarads)
    {
        var data = DataOf(
            TestBoards.Of([
                .. Lines.Board.Pads,
                TestBoards.Pad(coveredNet, 10, 41, "U9.1") with
                {
                    Access = Sides.None,
                },
            ])
        );
        var retest = RetestOf(data.Screen(("N20", picofarads)));

        var fault = Assert.Single(retest.Judge([.. retest.Steps.Select(_ => (bool?)true)]).Faults);

        Assert.Equal(FaultKind.Unexplained, fault.Kind);
        Assert.Contains(doubt, fault.Message);
    }

    [Fact]
    public void Retest_NeverMeasuresIsolationAcrossANetTie()
    {
        var tie = new Part("NT1", [new Pin("NT1", "1", "N1"), new Pin("NT1", "2", "N2")])
        {
            NetTies =
            [
                ["1", "2"],
            ],
        };
        var data = DataOf(Lines.Board with { Parts = [.. Lines.Board.Parts, tie] });

        var steps = RetestOf(data.Screen(("N1", 9), ("N2", 9), ("N3", 9))).Steps;

        Assert.Equal(2, steps.Count(step => step.First.Net == "N3" || step.Second.Net == "N3"));
        Assert.DoesNotContain(steps, step => step is { First.Net: "N1" or "N2", Second.Net: "N1" or "N2" });
    }

    private static Retest RetestOf(Screening screening) => new(screening, TestContext.Current.CancellationToken);

    private static IEnumerable<string> Named(IEnumerable<Fault> faults) =>
        faults.Select(fault => $"{fault.Kind} {string.Join(' ', fault.Nets)}");
}
