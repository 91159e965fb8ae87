using System.IO.Abstractions.TestingHelpers;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Tests.Pipeline;

public sealed class StaleNetlistsTests
{
    private const string Netlist =
        """(export (version "E") (components (comp (ref "R1"))) (nets (net (name "A") (node (ref "R1") (pin "1")))))""";

    private static readonly DateTime Exported = new(2026, 3, 2, 9, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData("amp", "power.kicad_sch", 60, true)]
    [InlineData("amp/amp.net", "power.kicad_sch", 60, true)]
    [InlineData("amp", "power.kicad_sch", 1, false)]
    [InlineData("amp", "power.kicad_sch", -60, false)]
    [InlineData("amp", "other/power.kicad_sch", 60, false)]
    [InlineData("amp", "_autosave-power.kicad_sch", 60, false)]
    public void Load_Schematic_IsWarnedOfOnlyWhenNewerThanTheNetlistBesideIt(
        string design,
        string sheet,
        int seconds,
        bool warns
    )
    {
        var files = new MockFileSystem();
        files.AddFile("/amp/amp.net", new MockFileData(Netlist) { LastWriteTime = Exported });
        files.AddFile(
            $"/amp/{sheet}",
            new MockFileData("(kicad_sch)") { LastWriteTime = Exported.AddSeconds(seconds) }
        );

        // A netlist that is not read is not warned of.
        files.AddFile("/amp/other/old.net", new MockFileData(Netlist) { LastWriteTime = Exported });

        var findings = DesignLoader
            .Load(files, $"/{design}", null, default)
            .Design.Findings.Where(finding => finding.Code == StaleNetlists.Code);

        Assert.Equal(warns ? ["amp.net"] : [], findings.Select(finding => finding.File));
    }
}
