using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Scan.Tests.Chains;

/// <summary>
/// U1 has a BSDL file. Header J1 has the nets TDI, TCK, TMS and U1_TDO, so that U1 alone is a chain until it is
/// rewired.
/// </summary>
public sealed class UnknownTapsTests
{
    private const int Tdi = 1,
        Tdo = 2,
        Tck = 3,
        Tms = 4;

    private static readonly PartModel Buffer = new()
    {
        Name = "test-buffer",
        Kind = PartKind.Buffer,
        Numbers = ["BUF1"],
        Packages =
        [
            new()
            {
                Name = "P",
                Pins = new Dictionary<string, string>
                {
                    ["A0"] = "1",
                    ["Y0"] = "2",
                    ["VCC"] = "3",
                    ["GND"] = "4",
                },
            },
        ],
    };

    private static Sketch One() =>
        new Sketch { Library = PartLibrary.Shipped.With([("test", new PartModelFile { Models = [Buffer] })]) }.Device(
            "U1",
            "B:A"
        );

    /// <summary>U7 gives U1 the clock K1 and the mode M1, and has K2 and M2 to spare.</summary>
    private static Sketch Buffered() =>
        One().Rewire("U1", Tck, "K1").Rewire("U1", Tms, "M1").Part("U7", "", "TCK", "TMS", "K1", "M1", "K2", "M2");

    [Theory]
    [InlineData("N1")]
    [InlineData("CPU_TDO")]
    public void Trace_NextTapHasBufferedClockAndNoNames_IsRefusedByName(string between) =>
        AssertRefused(Buffered().Rewire("U1", Tdo, between).Part("U50", "", between, "U1_TDO", "K2", "M2"));

    [Fact]
    public void Trace_FirstTapHasNoFile_IsRefusedByName() =>
        AssertRefused(Buffered().Rewire("U1", Tdi, "CPU_TDI").Part("U50", "", "TDI", "CPU_TDI", "K2", "M2"));

    [Fact]
    public void Trace_NextTapHasAClockFromAfarButNamedPins_IsRefusedByName() =>
        AssertRefused(
            One()
                .Rewire("U1", Tdo, "CPU_TDO")
                .Part("U50", "", "CPU_TDO:Unknown:JTDI", "U1_TDO:Unknown:JTDO", "K9:Unknown:JTCK", "M9:Unknown:JTMS")
        );

    [Fact]
    public void Trace_NextTapIsBehindAModelledBuffer_IsRefusedByName() =>
        AssertRefused(
            One()
                .Rewire("U1", Tdo, "CPU_TDO")
                .Part("U8", "BUF1", "CPU_TDO", "N1", "+3V3", "GND")
                .Part("U50", "", "N1", "U1_TDO", "TCK", "TMS")
        );

    [Theory]
    [InlineData("")]
    [InlineData(":Passive")]
    public void Trace_HeaderWithAnOddReference_IsNotTheTapThatIsNamed(string type) =>
        AssertRefused(
            One()
                .Rewire("U1", Tdi, "N1")
                .Rewire("U1", Tdo, "N2")
                .Rewire("U1", Tck, "K")
                .Rewire("U1", Tms, "M")
                .Part("X501", "", $"N0{type}", $"N2{type}", $"K{type}", $"M{type}")
                .Part("U50", "", "N0", "N1", "K", "M", "+3V3", "GND")
        );

    [Fact]
    public void Trace_HeaderWithAnOddReferenceAndABufferOnTdo_IsAChain() =>
        Assert.Single(Detached().Part("X501", "", "I", "N1", "K", "M").Part("U8", "", "O", "N1").Plan().Chains);

    [Fact]
    public void Trace_TestersChip_IsAChain() =>
        Assert.Single(Detached().Part("U9", "", "I", "O", "K", "M").Plan().Chains);

    [Fact]
    public void Trace_TestersChipBehindABufferThatTdoGoesRound_IsAChain() =>
        Assert.Single(
            Detached()
                .Part("U7", "", "I", "K", "M", "I0", "K0", "M0")
                .Part("U9", "", "I0", "O", "K0", "M0")
                .Plan()
                .Chains
        );

    [Fact]
    public void Trace_HeaderBehindABufferThatTdoGoesRound_IsAChain() =>
        Assert.Single(
            Detached().Rewire("U1", Tdo, "U1_TDO").Part("U7", "", "I", "K", "M", "TDI", "TCK", "TMS").Plan().Chains
        );

    [Fact]
    public void Trace_HeaderBesideATestersChipThatTdiPassesASwitchFrom_IsAChain() =>
        Assert.Single(
            Buffered().Part("U9", "", "N1", "U1_TDO", "TCK", "TMS").Part("U8", "", "N1", "TDI").Plan().Chains
        );

    private static Sketch Detached() =>
        One().Rewire("U1", Tdi, "I").Rewire("U1", Tdo, "O").Rewire("U1", Tck, "K").Rewire("U1", Tms, "M");

    private static void AssertRefused(Sketch sketch)
    {
        var plan = sketch.Plan();

        Assert.Empty(plan.Chains);
        Assert.Contains("U50 is a TAP with no BSDL file", plan.Finding("scan.chain-broken").Message);
        Assert.Contains("instructionLength", plan.Finding("scan.chain-broken").Remedy);
    }
}
