using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Tests.Tap;

public sealed class StartNetworkTests
{
    private static readonly BistAccess[] Fpgas = [BistAccess.Bscane2];

    [Fact]
    public void Plan_RandomBoards_StartEveryPartFromOneThatHasStartedAlready()
    {
        var random = new SeededRandom(7);
        for (var trial = 0; trial < 40; trial++)
        {
            var (board, count) = (new TestBoard(), 2 + random.Next(8));
            for (var part = 1; part < count; part++)
            {
                string[] pins =
                [
                    .. new[] { part, random.Next(part), random.Next(part + 1) }.Distinct().Select(each => $"U{each}"),
                ];
                board.Bus($"N{part}_", 1 + random.Next(5), pins);
            }

            var plan = TapBoard.Plan(board, Fpgas);

            var senders = plan
                .Parts.SelectMany(part => Sent(part), (part, pin) => (part, pin))
                .ToDictionary(each => each.pin.StartSlot.Value);
            Assert.NotNull(plan.Chain);
            Assert.Single(plan.Parts, part => UserRegister.StartInputs(part).Count == 0);
            Assert.All(plan.Parts.SelectMany(UserRegister.StartInputs), pin =>
            {
                var (sender, output) = senders[pin.StartSlot.Value];
                Assert.Equal(output.Turn, pin.Turn);
                Assert.All(UserRegister.StartInputs(sender), earlier => Assert.True(earlier.StartSlot < pin.StartSlot));
            });
        }
    }

    [Fact]
    public void Plan_TwoPartsThatOnlySend_TurnsThreeNetsRound()
    {
        var board = new TestBoard().Bus("A", 6, "U1>", "U3<").Bus("B", 5, "U2", "U3");

        var plan = TapBoard.Plan(board, Fpgas);

        Assert.Equal(3, plan.Nets.Count(net => net.Driver?.StartsWith("U3.", StringComparison.Ordinal) == true));
        Assert.Equal(3, UserRegister.StartInputs(plan.Parts.Single(part => part.Part == "U2")).Count);
    }

    [Fact]
    public void Plan_TwoPartsThatCanOnlySend_ControlsAllThroughPins() =>
        AssertThroughPins(
            TapBoard.Plan(new TestBoard().Bus("A", 2, "U1>", "U3<").Bus("B", 2, "U2>", "U3<"), Fpgas),
            "bist.no-start"
        );

    [Fact]
    public void Plan_OnePartWithNoUserRegister_ControlsAllThroughPins() =>
        AssertThroughPins(
            TapBoard.Plan(new TestBoard().Bus("A", 2, "U1", "U2"), [BistAccess.Jtagg, BistAccess.Pins]),
            "bist.mixed-access"
        );

    [Fact]
    public void Plan_OneStartNetOrPartsThatNoNetJoins_SaysWhatThatCosts()
    {
        var input = new TestBoard().Net("N", ["U1", "U2"]).Bus("M", 3, "U3", "U4").Input() with { BoardLimit = _ => 1 };

        var findings = TapBoard
            .Plan(input, Fpgas)
            .Findings.ToDictionary(finding => finding.Code, finding => finding.Message);

        Assert.Contains(": N for U2.", findings["bist.one-start-net"]);
        Assert.Contains("Up to 2 outputs", findings["bist.start-apart"]);
    }

    [Theory]
    [InlineData("U9", "000011", "not on the board")]
    [InlineData("U1", "0x03", "not made of 0s and 1s")]
    [InlineData("U1", "0011", "its instructions have 6")]
    [InlineData("U1", "000000", "the opcode of EXTEST")]
    [InlineData("U1", "111111", "the opcode of BYPASS")]
    public void Plan_ABadOpcode_IsRefused(string part, string opcode, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => WithOpcode(part, opcode)).Message);

    [Fact]
    public void Plan_AnOpcodeInTheSettings_BeatsTheBsdlFilesAndGoesToTheFabricsTap() =>
        Assert.Equal([null, "100011", "000010"], WithOpcode("U1", "100011").Chain.Taps.Select(tap => tap.Opcode));

    private static BistPlan WithOpcode(string part, string opcode) =>
        TapBoard.Plan(
            new TestBoard().Bus("D", 2, "U1", "U2"),
            Fpgas,
            new() { Opcodes = new Dictionary<string, string> { [part] = opcode } }
        );

    private static IEnumerable<BistPin> Sent(BistPart part) =>
        part.Pins.Where(pin => pin is { Role: PinRole.Drive, StartSlot: not null });

    private static void AssertThroughPins(BistPlan plan, string code)
    {
        Assert.All(plan.Parts, part => Assert.Equal(BistAccess.Pins, part.Access));
        Assert.Single(plan.Findings, finding => finding.Code == code && finding.Severity == Severity.Warning);
    }
}
