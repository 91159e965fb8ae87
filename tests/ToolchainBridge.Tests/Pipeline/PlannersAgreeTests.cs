using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Tests.Pipeline;

/// <summary>Scan, Probe and Bist read a name alike, and have one answer on what is fitted.</summary>
public sealed class PlannersAgreeTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly FileSystem _files = new();

    public PlannersAgreeTests()
    {
        UnnamedMemory.SaveTo(_files, _scratch["amp"]);
        File.Copy(Path.Join(Repository.Sample, "trio.parts.json"), _scratch["amp/trio.parts.json"]);
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("irq")]
    [InlineData("~{irq}")]
    public void Generate_NetSpelledLoosely_IsTheSameNetForScanAndBist(string name)
    {
        var results = Generate($$""" "nets": { "{{name}}": "leave" } """, "", $$""" "keep": ["{{name}}"] """).Results;

        Assert.Equal("left-alone", results.Scan.Coverage.Single(net => net.Net == "~{IRQ}").Gap.Code);
        Assert.Equal("kept", results.Bist.Nets.Single(net => net.Name == "~{IRQ}").Exclusion.Code);
    }

    [Theory]
    [InlineData(""" "nets": { "ir": "leave" } """, "", "scan.bad-setting")]
    [InlineData("", """ "keep": ["ir"] """, "bist.unknown-net")]
    public void Generate_PartOfANetsName_IsRefusedByScanAndBist(string scan, string bist, string code) =>
        Assert.Contains(Generate(scan, "", bist).Results.Findings, finding => finding.Code == code);

    [Fact]
    public void Generate_ReferenceInLowerCase_IsTheSamePartForAllThree()
    {
        var usual = Generate("", "", "").Results;

        var results = Generate(
            """ "parts": { "u4": "quiet" } """,
            """ "testPoints": ["u4"] """,
            """ "parts": ["u1", "u2"] """
        ).Results;

        Assert.Equal(
            ("U4", 0),
            (usual.Scan.UnknownParts[0].Part, results.Scan.UnknownParts.Sum(part => part.BlockedNets))
        );
        Assert.Equal((false, true), (TouchesU4(usual), TouchesU4(results)));
        Assert.Equal(["U1", "U2"], results.Bist.Parts.Select(part => part.Part));
    }

    [Theory]
    [InlineData(true, "", false)]
    [InlineData(true, """ "U4": "fitted" """, true)]
    [InlineData(true, """ "U*": "fitted" """, true)]
    [InlineData(false, """ "U4": "unfitted" """, false)]
    public void Generate_PartFittedOrNot_IsSoForAllThree(bool isDnp, string parts, bool isFitted)
    {
        if (isDnp)
        {
            var netlist = _scratch["amp/trio.net"];
            File.WriteAllText(
                netlist,
                File.ReadAllText(netlist)
                    .Replace("""(comp (ref "U4")""", """(comp (ref "U4") (property (name "dnp"))""")
            );
        }

        var results = Generate($$""" "parts": { {{parts}} } """, "", "").Results;

        var data = results
            .Board.Parts.Single(part => part.Reference == "U4")
            .Pins.Single(pin => pin.Number == "12")
            .Net;
        Assert.Equal(isFitted, results.Parts.Single(part => part.Reference == "U4").IsFitted);
        Assert.Equal(isFitted, results.Scan.UnknownParts.Any(part => part is { Part: "U4", BlockedNets: > 0 }));
        Assert.Equal(!isFitted, results.Bist.Nets.Single(net => net.Name == data).IsTested);
        Assert.Equal(!isFitted, TouchesU4(results));
    }

    private static bool TouchesU4(DesignResults results) =>
        results.Probe.Routes.SelectMany(route => route.Stops).Any(stop => stop.Pad.Part == "U4");

    private Generation Generate(string scan, string probe, string bist)
    {
        File.WriteAllText(
            _scratch["amp/tbridge.json"],
            $$"""
            {
              "scan": { {{scan}} },
              "probe": { "effort": "quick", "assembled": true, "mode": "every-pad", {{probe}} },
              "bist": { "cycles": 255, {{bist}} }
            }
            """
        );
        var design = DesignLoader.Load(_files, _scratch["amp"], settingsFile: null, default);
        return Generator.Generate(design, _files, routeProgress: null, default);
    }
}
