using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Audit;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Audit;

public sealed class TestAuditTests
{
    // Bits: internal (safe 1), an unused control, then an enable and a level for each of the pins on A, A and B.
    private const string Released = "10" + "00" + "00" + "00";

    [Theory]
    [InlineData("10" + "11" + "00" + "00", Released, null)]
    [InlineData("10" + "11" + "10" + "00", Released, "A is driven high and low at once")]
    [InlineData("10" + "00" + "00" + "11", Released, "U1.11 drives B, which must not be driven")]
    [InlineData("10" + "11" + "11" + "00", Released, "more outputs of U1 switch")]
    [InlineData("00" + "00" + "00" + "00", Released, "internal cell")]
    [InlineData(Released, "10" + "11" + "00" + "00", "still driven")]
    [InlineData(Released, "10", "does not fill the chain")]
    public void Check_Scans_FindsWhatIsWrong(string first, string second, string? fault)
    {
        var found = Check(mayDrive: true, Instruction("1100"), Data(first), Instruction("0110"), Data(second));

        Assert.Equal(fault is null, found is null);
        Assert.Contains(fault ?? "", found ?? "");
    }

    [Fact]
    public void Check_ExtestWithNoPreload_IsRefused() =>
        Assert.Contains("nothing preloaded", Check(mayDrive: true, Instruction("0110")));

    [Fact]
    public void Check_ExtestInATestThatMustNotDrive_IsRefused() =>
        Assert.Contains(
            "enters EXTEST",
            Check(mayDrive: false, Instruction("1100"), Data(Released), Instruction("0110"))
        );

    // The three pins are on a memory's data line, its select and its output enable or write enable.
    [Theory]
    [InlineData("nOE=C nWE=+3V3", "11" + "11" + "10", null)]
    [InlineData("nOE=C nWE=+3V3", "11" + "10" + "10", "A is driven although U9.1")]
    [InlineData("nOE=C nWE=+3V3", "11" + "00" + "00", "A is driven although U9.1")]
    [InlineData("nWE=C nOE=+3V3", "00" + "10" + "10", "C may write to U9")]
    public void Check_LevelsThatWakeAModelledPart_AreFollowedThroughItsModel(
        string controls,
        string pins,
        string? fault
    )
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:B", "B:C")
            .Model("U9", PartKind.Sram, $"D0=A nCE=B {controls}");

        var found = Check(
            sketch,
            limit: 3,
            mayDrive: true,
            Instruction("1100"),
            Data("10" + pins),
            Instruction("0110"),
            Data(Released)
        );

        Assert.Equal(fault is null, found is null);
        Assert.Contains(fault ?? "", found ?? "");
    }

    private static ScanStep Instruction(string bits) =>
        new(ScanRegister.Instruction, "", bits, new string('X', bits.Length));

    private static ScanStep Data(string bits) => Instruction(bits) with { Register = ScanRegister.Data };

    private static string Check(bool mayDrive, params ScanStep[] steps) =>
        Check(new Sketch().Device("U1", "B:A", "B:A", "B:B").Part("U9", "", "B:Output"), limit: 1, mayDrive, steps);

    /// <param name="limit">U1's own switching limit. The chain's is one more.</param>
    private static string Check(Sketch sketch, int limit, bool mayDrive, params ScanStep[] steps)
    {
        var circuit = sketch.Prepare().Circuit;
        var safety = circuit.Judge(new ChainLayout(circuit.Devices, circuit.Wiring).AsTested());
        var limits = new SwitchingLimits(limit + 1, new Dictionary<string, int> { ["U1"] = limit });
        return new TestAudit(circuit.Devices, circuit.Wiring, limits, mayDrive ? safety : null).Check(steps);
    }
}
