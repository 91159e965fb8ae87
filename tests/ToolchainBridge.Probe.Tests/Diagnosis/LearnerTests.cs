using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Screen;
using static ToolchainBridge.Probe.Tests.Diagnosis.Lines;

namespace ToolchainBridge.Probe.Tests.Diagnosis;

public sealed class LearnerTests
{
    [Fact]
    public void BoardsThatDifferOnlyInScale_GiveTheLeastToleranceAndTheCaution()
    {
        double[] scales = [0.9, 1, 1.1];

        var learner = new Learner(Data, [.. scales.Select(scale => Data.Good("good", net => scale * Nominal(net)))]);

        Assert.Equal(Tolerance.Least, learner.Reference.Tolerance);
        Assert.All(learner.Reference.Steps, step => Assert.Equal(Nominal(step.Net), step.Picofarads.Value, 1e-5));
        Assert.Equal(["learn.check-masters"], learner.Findings.Select(finding => finding.Code));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void FaultyMaster_IsNamedAndChangesNothing(int boards)
    {
        var learner = new Learner(
            Data,
            [Data.Good("bad", ("N7", 2)), .. Enumerable.Repeat(Data.Good("good"), boards - 1)]
        );

        var warning = Assert.Single(learner.Findings, finding => finding.Code == "learn.outlier");
        Assert.Equal("bad", warning.File);
        Assert.Contains("on N7:", warning.Message);
        Assert.Equal(new Learner(Data, [Data.Good("good")]).Reference.Steps, learner.Reference.Steps);
    }

    [Fact]
    public void TwoMastersThatDisagree_AskForAThird()
    {
        var findings = new Learner(Data, [Data.Good("a"), Data.Good("b", ("N7", 8.4))]).Findings;

        Assert.Contains("third", Assert.Single(findings, finding => finding.Code == "learn.outlier").Remedy);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(8)]
    public void FewNoisyMasters_WidenTheToleranceSoThatGoodBoardsPass(int boards)
    {
        var random = new SeededRandom((ulong)boards);
        GoodBoard Noisy(int _) => Data.Good("good", net => Nominal(net) * (1 + (0.08 * (random.NextDouble() - 0.5))));

        var reference = new Learner(Data, [.. Enumerable.Range(0, boards).Select(Noisy)]).Reference;

        Assert.InRange(reference.Tolerance.Percent, 8, 25);
        Assert.Empty(Enumerable.Range(0, 200).SelectMany(board => Data.Screen(reference, Noisy(board)).Suspects));
    }

    [Fact]
    public void StepThatScattersMoreThanTheOthers_GetsMoreRoomUnlessTheToleranceIsSet()
    {
        GoodBoard[] boards =
        [
            .. Enumerable.Range(0, 6).Select(board => Data.Good("good", ("N9", 9.5 + (0.2 * board)))),
        ];
        static double Allowed(Learner learner) => learner.Reference.Steps.Single(step => step.Net == "N9").Tolerance;

        Assert.InRange(Allowed(new Learner(Data, boards)), 1, 3);
        Assert.Equal(0.6, Allowed(new Learner(Data, boards, percent: 5, floor: 0.1)), 1e-6);
    }

    [Fact]
    public void MasterOfAnotherRouteOrUnit_IsRefused()
    {
        var good = Data.Good("good");
        GoodBoard[] others =
        [
            Data.Good("shuffled", net => 1 + (7 * Nominal(net) % 30)),
            Data.Good("femtofarads", net => 1000 * Nominal(net)),
        ];

        Assert.All(others, other => Assert.Throws<InputException>(() => new Learner(Data, [good, other])));
        Assert.All(others, other => Assert.Throws<InputException>(() => new Learner(Data, [good, good, other])));
    }

    [Fact]
    public void OneMasterOfThreeThatIsOffThroughout_IsRefusedAndDoesNotWidenTheTolerance()
    {
        var noisy = Data.Good("noisy", net => Nominal(net) * (1 + (0.04 * ((Nominal(net) % 3) - 1))));

        var error = Assert.Throws<InputException>(() => new Learner(Data, [Data.Good("a"), noisy, Data.Good("b")]));

        Assert.Equal("noisy", error.Findings[0].File);
    }

    [Fact]
    public void MastersThatAreAllOpenOnOneNet_AreSeenWhereEveryPadIsTouched()
    {
        var data = DataOf(Board, TestBoards.Quick with { Mode = ProbeMode.EveryPad });
        var open = new GoodBoard(
            "open",
            [.. data.Screen.Select(step => step.First.Name == "U2.5" ? 1 : Nominal(step.First.Net))]
        );

        Assert.Contains(
            "N5",
            Assert.Single(new Learner(data, [open]).Findings, finding => finding.Code == "learn.uneven-net").Message
        );
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "diagnosis.newer-version")]
    [InlineData("\"route\": \"", "\"route\": \"0", Reference.OtherRevision)]
    [InlineData("\"N7\"", "\"N8\"", "diagnosis.damaged-reference")]
    [InlineData("\"steps\": [", "\"steps\": [null,", "diagnosis.damaged-reference")]
    [InlineData("\"picofarads\"", "\"pF\"", "diagnosis.damaged-reference")]
    [InlineData("]", "", "diagnosis.damaged-reference")]
    public void Read_ChangedReference_IsRefused(string from, string to, string code)
    {
        var reference = new Learner(Data, [Data.Good("good", ("N29", double.PositiveInfinity))]).Reference;
        Assert.Equal(reference.Steps, Reference.Read(reference.Write(), "reference", Data).Steps);

        var error = Assert.Throws<InputException>(() =>
            Reference.Read(reference.Write().Replace(from, to), "reference", Data)
        );

        Assert.Equal(code, Assert.Single(error.Findings).Code);
    }
}
