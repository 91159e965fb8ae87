using ToolchainBridge.Bist.Diagnosis;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Tests.Diagnosis;

public sealed class SignatureDiagnosisTests
{
    private static readonly BistPlan Plan = TestBoard.Mixed().Plan();
    private static readonly FaultyBoard Board = new(Plan);
    private static readonly List<string> Nets = [.. Plan.Nets.Where(net => net.IsTested).Select(net => net.Name)];

    [Theory]
    [InlineData(12, 4)]
    [InlineData(24, 5)]
    [InlineData(50, 6)]
    [InlineData(100, 7)]
    [InlineData(140, 8)]
    public void Of_OneFaultyNet_IsNamedInTheStepsOfTable10(int inputs, int steps)
    {
        var plan = new TestBoard().Bus("N", inputs, "U1>", "U2<").Plan();
        var played = plan
            .Steps.Where(step => step is { Mode: BistMode.Performance, LocalGenerator: null, GlobalMisr: false })
            .ToList();
        var board = new FaultyBoard(plan);

        Assert.Equal(steps, played.Count);
        foreach (
            var faulty in Enumerable
                .Range(0, inputs)
                .Where(net => inputs <= 24 || net % 7 == 0)
                .Select(net => $"N{net}")
        )
        {
            var diagnosis = board.Diagnose((_, _, net, sent) => net == faulty ? !sent(net) : null, played.Contains);

            Assert.Equal($"Performance {faulty}", Summary(diagnosis));
        }
    }

    [Fact]
    public void Of_EveryNetStuck_NamesItAndItsLevel() => Assert.All(Nets, faulty =>
        {
            Assert.Equal($"StuckLow {faulty}", Summary(Board.Diagnose((_, _, net, _) => net == faulty ? false : null)));
            Assert.Equal($"StuckHigh {faulty}", Summary(Board.Diagnose((_, _, net, _) => net == faulty ? true : null)));
        });

    [Fact]
    public void Of_EveryPairShorted_NamesBothNets()
    {
        foreach (var (a, b) in Nets.SelectMany((a, index) => Nets.Skip(index + 1).Select(b => (a, b))))
        {
            var fault = Board
                .Diagnose((_, _, net, sent) => net == a || net == b ? sent(a) && sent(b) : null, IsWalking)
                .Faults.Single();

            Assert.Equal(FaultKind.WiredAnd, fault.Kind);
            Assert.Equal(new[] { a, b }.Order(), fault.Nets.Order());
        }
    }

    [Fact]
    public void Of_OtherShorts_TellsWhichLevelOrNetWins()
    {
        Assert.Equal(
            "WiredOr A1 S0",
            Summary(Board.Diagnose((_, _, net, sent) => net is "A1" or "S0" ? sent("A1") || sent("S0") : null))
        );
        Assert.Equal("Dominant S1 A2", Summary(Board.Diagnose((_, _, net, sent) => net is "A2" ? sent("S1") : null)));
    }

    [Fact]
    public void Of_TwoFaultsOnOnePart_NamesBoth() =>
        Assert.Equal(
            "StuckHigh A3; StuckLow A0",
            Summary(
                Board.Diagnose(
                    (_, _, net, _) =>
                        net switch
                        {
                            "A0" => false,
                            "A3" => true,
                            _ => null,
                        }
                )
            )
        );

    [Fact]
    public void Of_ManyFaultsOnOnePart_LeavesNoneOfThemOut()
    {
        string[] faulty = ["A0", "A1", "A4", "/bus/D2", "/bus/D3", "/bus/D7"];

        var diagnosis = Board.Diagnose((_, _, net, _) => faulty.Contains(net) ? true : null);

        Assert.Empty(faulty.Except(diagnosis.Faults.SelectMany(fault => fault.Nets)));
    }

    [Fact]
    public void Of_OneReceiverCutOff_NamesItsPin()
    {
        var fault = Board.Diagnose((_, part, net, _) => (part, net) is ("U3", "/bus/D4") ? true : null).Faults.Single();

        Assert.Equal(
            (FaultKind.Open, "U3.15", "/bus/D4 reaches U1.13 but not U3.15."),
            (fault.Kind, fault.Pins.Single(), fault.Message)
        );
    }

    [Fact]
    public void Of_CrosstalkFromOnePart_NamesTheVictimAndTheAggressor()
    {
        var diagnosis = Board.Diagnose(
            (step, _, net, sent) => !IsWalking(step) && net == "A1" && sent("S0") && sent("S1") ? true : null
        );

        Assert.Equal("Performance A1", Summary(diagnosis));
        Assert.EndsWith("The outputs of U4 alone are enough to cause it.", diagnosis.Faults[0].Message);
    }

    [Fact]
    public void Of_CrosstalkOnABoardOfManyParts_NamesTheGroupAndTheVictimsNeighbourInIt()
    {
        var plan = TestBoard.Ring(parts: 20, width: 3).Plan();

        var diagnosis = new FaultyBoard(plan).Diagnose(
            (step, _, net, sent) => !IsWalking(step) && net == "N13_0" && sent("N13_1") && sent("N13_2") ? true : null
        );

        Assert.Equal("Performance N13_0", Summary(diagnosis));
        Assert.Matches(@"The outputs of the parts of step \d+ \(most likely U13\) alone", diagnosis.Faults[0].Message);
    }

    [Fact]
    public void Of_AFaultThatDiffersFromStepToStep_IsStillNamed()
    {
        var random = new Designs.SeededRandom(5);

        Assert.Equal(
            "Performance A2",
            Summary(
                Board.Diagnose(
                    (step, _, net, sent) => !IsWalking(step) && net == "A2" && random.Next(9) == 0 ? !sent(net) : null
                )
            )
        );
    }

    [Fact]
    public void Of_SeveralFaultsInAFaultGroup_NamesTheGroup()
    {
        var board = new FaultyBoard(
            new TestBoard().Bus("N", 16, "U1>", "U2<").Plan(new BistSettings { FaultGroup = 4, Cycles = 255 })
        );

        var diagnosis = board.Diagnose((_, _, net, _) => net is "N8" or "N9" or "N11" ? false : null, IsWalking);

        Assert.Equal("Unexplained N8 N9 N10 N11", Summary(diagnosis));
    }

    [Fact]
    public void Of_OnlyTheFirstStep_NamesAHalfAndAsksForMore()
    {
        var diagnosis = Board.Diagnose((_, _, net, _) => net == "A2" ? false : null, step => step.Number == 1);

        Assert.Contains("A2", diagnosis.Faults.Single().Nets);
        Assert.Equal("bist.steps-missing", diagnosis.Findings.Single().Code);
    }

    [Fact]
    public void Of_GoodSignaturesWithAStepMissing_DoesNotPassTheBoard() =>
        Assert.Equal(
            "bist.steps-missing",
            Assert.Throws<InputException>(() => Board.Diagnose((_, _, _, _) => null)).Findings.Single().Code
        );

    [Theory]
    [InlineData("signature 99 U1 0", "no step 99")]
    [InlineData("signature 1 U4 0", "U4 has no signature register")]
    [InlineData("signature 1 U1 xxxxxxxx", "hexadecimal number of 32 bits")]
    [InlineData("signature 1 U1 100000000", "hexadecimal number of 32 bits")]
    [InlineData("signature 1 U1", "STEP PART HEX")]
    [InlineData("signature 2 U1 1", "two different signatures")]
    [InlineData("plan 00000000", "not to this one")]
    public void Of_ABadLine_IsRefusedWithItsNumber(string line, string cause)
    {
        var error = Assert.Throws<InputException>(() =>
            SignatureDiagnosis.Of("plan.json", BistJson.Write(Plan), "log.txt", "signature 2 U1 0\n" + line)
        );

        Assert.StartsWith("log.txt:2: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("\"version\": 2", "\"version\": 3", "newer ToolchainBridge")]
    [InlineData("\"width\": 16", "\"width\": 99", "do not agree")]
    [InlineData("\"golden\"", "\"silver\"", "do not agree")]
    [InlineData("\"steps\": [", "\"steps\": ", "damaged")]
    public void Of_ANewerOrDamagedPlan_IsRefused(string from, string to, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    SignatureDiagnosis.Of("plan.json", BistJson.Write(Plan).Replace(from, to), "log.txt", "")
                )
                .Message
        );

    [Fact]
    public void Of_AStoredVersion1PlanAndLog_StillNamesTheFault()
    {
        string Stored(string name) =>
            File.ReadAllText($"{Repository.Root}/tests/ToolchainBridge.Bist.Tests/Diagnosis/Version1/{name}");

        Assert.Equal(
            "Delay N1",
            Summary(SignatureDiagnosis.Of("plan.json", Stored("plan.json"), "signatures.txt", Stored("signatures.txt")))
        );
    }

    private static bool IsWalking(BistStep step) => step.Mode == BistMode.Catastrophic;

    private static string Summary(SignatureDiagnosis diagnosis) =>
        string.Join("; ", diagnosis.Faults.Select(fault => $"{fault.Kind} {string.Join(' ', fault.Nets)}").Order());
}
