using System.Text.RegularExpressions;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Scan.Diagnosis;

namespace ToolchainBridge.Tests.Diagnosis;

public sealed class DiagnoserTests
{
    private readonly Bench _bench = Bench.Sample;

    [Fact]
    public void Diagnose_Short_GivesTheClosestPads()
    {
        var gap = Assert.Single(Assert.Single(Faults("wired-or:LINK0,LINK1")).Closest);

        Assert.Equal(["U1.38", "U1.39"], new[] { gap.From.Pin, gap.To.Pin }.Order());
        Assert.Equal(0.8, gap.Distance);
    }

    [Fact]
    public void Diagnose_ShortsThatFitAlike_ListsThoseWithTheClosestPadsFirst()
    {
        // The memories' controls are held high, so the test cannot tell which of them a net is shorted to. D0's pads
        // lie 4.0, 4.6 and 11.9 mm from those of the nearest three.
        var alternatives = Assert.Single(Faults("stuck-high:D0")).Alternatives;

        Assert.Equal(
            ["~{RAM_CS}", "~{FLASH_CS}", "~{RAM_OE}"],
            alternatives.Take(3).Select(text => Regex.Match(text, @"~{\w+}").Value)
        );
    }

    [Fact]
    public void Diagnose_FiveFaultsAtOnce_NamesEach()
    {
        var faults = Faults(
            "stuck-low:A0",
            "stuck-high:PORT3",
            "wired-and:D1,D2",
            "open-high:U2.A1",
            "dominant:SYNC,GPIO0"
        );

        Assert.Equal(
            ["Dominant GPIO0 GPIO2 SYNC", "Open LINK0", "StuckHigh PORT3", "StuckLow A0", "WiredAnd D1 D2"],
            faults.Select(fault => $"{fault.Kind} {string.Join(' ', fault.Nets.Order())}").Order()
        );
    }

    [Fact]
    public void Diagnose_ManyStuckNets_IsNeitherOneShortNorADeadChain()
    {
        // A resistor or the plug joins each of these to another net, with which it is one fault.
        string[] joined = ["STROBE_R", "GPIO2", "GPIO3"];
        var nets = _bench
            .Plan.Coverage.Where(net => net.StuckLow && net.Shorts)
            .Select(net => net.Net)
            .Except(joined)
            .ToList();

        var faults = Faults([.. nets.Select(net => $"stuck-low:{net}")]);

        Assert.Equal(nets.Count, faults.Count);
        Assert.All(faults, fault => Assert.Equal(FaultKind.StuckLow, fault.Kind));
    }

    [Fact]
    public void Diagnose_PinThatOnlyListens_SaysThatAnOpenFitsAsWell()
    {
        var fault = Assert.Single(Faults("stuck-high:~{IRQ}"));

        Assert.Equal(FaultKind.StuckHigh, fault.Kind);
        Assert.Contains(fault.Alternatives, alternative => alternative.Contains("is open at"));
    }

    [Fact]
    public void Diagnose_ShortToANetThatTheTestDoesNotDrive_IsUnexplainedOnItsNet()
    {
        var fault = Assert.Single(Faults("dominant:CLK_P,A3"));

        Assert.Equal((FaultKind.Unexplained, "A3"), (fault.Kind, Assert.Single(fault.Nets)));
    }

    [Theory]
    [InlineData("open-low:R1.2", "STROBE + STROBE_R is open at")]
    [InlineData("open-low:R2.1", "~{IRQ} is stuck low")]
    [InlineData("broken-chain:U3", "The chain is dead")]
    [InlineData("stuck-low:TCK", "The chain is dead")]
    [InlineData("stuck-low:TDO_U2", "between the TDO of U2 (U2.A6) and the TDI of U3 (U3.26)")]
    [InlineData("open:U2.A4", "between the TDO of U2 (U2.A6) and the TDI of U3 (U3.26)")]
    [InlineData("open:U1.2", "Nothing reaches the TDI of U1 (U1.2)")]
    [InlineData("wrong-device:U1", "U1 is not the TB48C expected: its IDCODE reads 0x148C0FFF, not 0x148C0FFD")]
    public void Diagnose_OneFault_IsDescribed(string fault, string message) =>
        Assert.Contains(message, Assert.Single(Faults(fault)).Message);

    [Theory]
    [InlineData("broken-chain:U3")]
    [InlineData("broken-chain:U1")]
    [InlineData("open:U1.2")]
    public void Diagnose_InterconnectTestOfABrokenChain_BlamesNoNet(string fault) =>
        Assert.Equal(
            FaultKind.BrokenChain,
            Assert.Single(_bench.Diagnose(_bench.InterconnectLog([fault])).Faults).Kind
        );

    [Theory]
    [InlineData]
    [InlineData("stuck-low:A0")]
    public void Diagnose_LogCutAnywhere_IsIncomplete(params string[] faults)
    {
        var log = _bench.Log(faults).TrimEnd();
        foreach (
            var length in Enumerable.Range(0, log.Length).Where(length => length % 7 == 0 || length > log.Length - 30)
        )
        {
            Assert.Equal(DiagnosisVerdict.Incomplete, _bench.Diagnose(log[..length]).Verdict);
        }
    }

    [Fact]
    public void Diagnose_LogCutShort_StillListsItsFaults()
    {
        var log = _bench.Log("stuck-low:A0", "open-high:U3.17");

        var diagnosis = _bench.Diagnose(log[..(log.Length * 3 / 4)]);

        Assert.Equal("diagnosis.cut-short", Assert.Single(diagnosis.Findings).Code);
        Assert.Equal(["A0", "PORT7"], diagnosis.Faults.SelectMany(fault => fault.Nets));
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(4, 8)]
    public void Diagnose_LogThatLostLines_DoesNotTakeTheirScansToHavePassed(int count, int from)
    {
        var lines = _bench.Log("stuck-low:A0").Split('\n').ToList();
        lines.RemoveRange(from, count);

        var diagnosis = _bench.Diagnose(string.Join('\n', lines));

        Assert.Equal(
            (DiagnosisVerdict.Incomplete, FaultKind.StuckLow),
            (diagnosis.Verdict, Assert.Single(diagnosis.Faults).Kind)
        );
    }

    [Theory]
    [InlineData("at line ", "at line 1")]
    [InlineData("WANT = 0x..", "WANT = 0xff")]
    [InlineData("MASK = 0x", "MASK = 0x1")]
    [InlineData("test [0-9a-f]{12}", "test 0123456789ab")]
    public void Diagnose_FailureOfAnotherRevision_NamesNoFault(string pattern, string replacement)
    {
        var diagnosis = _bench.Diagnose(Regex.Replace(_bench.Log("stuck-low:A0"), pattern, replacement));

        Assert.Equal((DiagnosisVerdict.OtherRevision, 0), (diagnosis.Verdict, diagnosis.Faults.Count));
    }

    [Theory]
    [InlineData("test [0-9a-f]{12}", "test 0123456789ab")]
    [InlineData("successfully for ", "successfully for 1")]
    [InlineData("/U1", "/U7")]
    public void Diagnose_PassOfAnotherTest_IsNoPass(string pattern, string replacement) =>
        Assert.Equal(
            DiagnosisVerdict.OtherRevision,
            _bench.Diagnose(Regex.Replace(_bench.Log(), pattern, replacement)).Verdict
        );

    [Fact]
    public void Diagnose_RenamedFile_IsMatchedByItsMismatches() =>
        Assert.Equal(
            ["A0"],
            Assert.Single(_bench.Diagnose(_bench.Log("stuck-low:A0").Replace("U1.inter", "")).Faults).Nets
        );

    [Fact]
    public void Diagnose_PassAndThenABrokenChainInOneLog_JudgesTheLast()
    {
        var diagnosis = _bench.Diagnose(_bench.Log() + _bench.Log("broken-chain:U2"));

        Assert.Equal(
            (DiagnosisVerdict.Failed, "diagnosis.several-runs"),
            (diagnosis.Verdict, Assert.Single(diagnosis.Findings).Code)
        );
    }

    [Fact]
    public void Diagnose_PassAndThenARunThatNeverStarted_IsNoPass() =>
        Assert.Equal(
            DiagnosisVerdict.Incomplete,
            _bench.Diagnose($"{_bench.Log()}tbridge test {_bench.Data.Fingerprint}\n").Verdict
        );

    private IReadOnlyList<Fault> Faults(params string[] injected)
    {
        var diagnosis = _bench.Diagnose(_bench.Log(injected));
        Assert.Equal(DiagnosisVerdict.Failed, diagnosis.Verdict);
        return diagnosis.Faults;
    }
}
