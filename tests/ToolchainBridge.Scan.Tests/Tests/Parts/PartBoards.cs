using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Scan.Tests.Tests.Parts;

/// <summary>Small boards on which one scan device, U1, meets parts with models.</summary>
internal static class PartBoards
{
    public const string DataPins = "D0 D1 D2 D3 D4 D5 D6 D7";

    public const string SramPins = $"A0 A1 A2 {DataPins} nCE nOE nWE";

    public static readonly string SdramPins =
        $"CLK CKE nCS nRAS nCAS nWE BA0 BA1 DM0 {ModelledParts.Bus("A", 11)} {DataPins}";

    public static readonly string Ddr3Pins = $"{SdramPins} nCLK DQS0 nDQS0 ODT nRESET BA2 A11 A12";

    /// <param name="nets">With blanks between them.</param>
    public static Sketch Scanning(string nets) =>
        new Sketch().Device("U1", [.. nets.Split(' ').Select(net => $"B:{net}")]);

    /// <summary>U2, with every pin on a scan pin of its own.</summary>
    public static Sketch Alone(PartKind kind, string pins, PartFacts? facts = null) =>
        Scanning(pins).Model("U2", kind, pins, facts);

    public static ScanTest Test(this ScanPlan plan, string name) =>
        Assert.Single(Assert.Single(plan.Chains).FurtherTests, test => test.Name == name);

    /// <summary>The code of the reason why a part has no test; null when it has one.</summary>
    public static string? WhyUntested(this ScanPlan plan, string part)
    {
        var why = plan.UntestedParts.SingleOrDefault(untested => untested.Part == part)?.Why;
        Assert.Equal(why is null, Assert.Single(plan.Chains).FurtherTests.Any(test => test.Parts.Contains(part)));
        Assert.True(why is null or { Remedy.Length: > 0 });
        return why?.Code;
    }

    /// <summary>
    /// The nets of a part's pins whose joints no test proves, with blanks between them. TAP pins are left out.
    /// </summary>
    public static string Unproved(this ScanPlan plan, string part)
    {
        var joints = plan
            .Joints.Where(joint => joint.Part == part && joint.Net is not ("TDI" or "TCK" or "TMS" or "U1_TDO"))
            .ToList();
        Assert.NotEmpty(joints);
        return string.Join(
            ' ',
            joints.Where(joint => !joint.IsProved).Select(joint => joint.Net).Order(StringComparer.Ordinal)
        );
    }
}
