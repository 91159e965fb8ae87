using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Bist;
using ToolchainBridge.Tests.Diagnosis;

namespace ToolchainBridge.Tests.Commands;

public sealed class DiagnoseCommandTests : IDisposable
{
    /// <summary>
    /// Version 1 of the file, as stored on testers: a driver and a listener on each of two nets. It must always open.
    /// </summary>
    private const string VersionOne = """
        {
          "version": 1,
          "fingerprint": "00112233aabb",
          "taps": [{ "part": "U1", "entity": "PAIR", "tdi": { "name": "U1.8", "net": "TDI" }, "tdo": null }],
          "infrastructure": {
            "file": "U1.infrastructure.svf",
            "commands": 3,
            "scans": [{ "line": 2, "register": "instruction", "widths": [2], "tdo": "10" }]
          },
          "interconnect": {
            "file": "U1.interconnect.svf",
            "commands": 4,
            "scans": [
              { "line": 2, "register": "boundary", "widths": [4], "tdo": "10XX" },
              { "line": 3, "register": "boundary", "widths": [4], "tdo": "01XX" }
            ]
          },
          "nodes": [
            { "nets": ["A"], "pins": [{ "name": "U1.1", "net": "A", "readBit": 0 }, { "name": "U1.3", "net": "A", "drives": "10" }] },
            { "nets": ["B"], "pins": [{ "name": "U1.2", "net": "B", "readBit": 1 }, { "name": "U1.4", "net": "B", "drives": "01" }] }
          ],
          "places": [{ "pin": "U1.1", "net": "A", "x": 1.5, "y": -2, "side": "top" }]
        }
        """;

    private const string StuckLog = """
        svf processing file: "C:\tests\U1.interconnect.svf"
        Error: tdo check error at line 2
        Error:     READ = 0x0
        Error:     WANT = 0x01
        Error:     MASK = 0x3
        svf file programmed unsuccessfully for 4 commands with 1 errors
        """;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    public async Task Diagnose_StoredVersionOne_NamesTheFaultAsJson(string encoding, string lineEnd)
    {
        File.WriteAllText(
            _scratch["U1.diagnosis.json"],
            VersionOne.ReplaceLineEndings(lineEnd),
            Encoding.GetEncoding(encoding)
        );
        File.WriteAllText(_scratch["log"], StuckLog.ReplaceLineEndings(lineEnd), Encoding.GetEncoding(encoding));

        var outcome = await Tbridge.RunAsync("diagnose", _scratch.Path, _scratch["log"], "--json");

        var fault = Assert.Single(JsonNode.Parse(outcome.Out)["faults"].AsArray());
        Assert.Equal(
            (1, "stuck-low", "A", "U1.1"),
            (outcome.ExitCode, (string)fault["kind"], (string)fault["nets"][0], (string)fault["pins"][0])
        );
        Assert.Equal((1.5, -2), ((double)fault["places"][0]["x"], (double)fault["places"][0]["y"]));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3", "diagnosis.newer-version")]
    [InlineData("\"version\": 1,", "", "diagnosis.damaged-data")]
    [InlineData("\"drives\": \"10\"", "\"drives\": \"1\"", "diagnosis.damaged-data")]
    [InlineData("\"nodes\": [", "\"nodes\": [null,", "diagnosis.damaged-data")]
    [InlineData("\"places\"", "places", "diagnosis.damaged-data")]
    public async Task Diagnose_UnusableData_IsOneClearError(string good, string bad, string code)
    {
        File.WriteAllText(_scratch["U1.diagnosis.json"], VersionOne.Replace(good, bad));
        File.WriteAllText(_scratch["log"], StuckLog);

        var outcome = await Tbridge.RunAsync("diagnose", _scratch.Path, _scratch["log"]);

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(code, outcome.Error);
        Assert.Contains("U1.diagnosis.json", outcome.Error);
    }

    [Fact]
    public async Task Diagnose_DesignFolderOfADestination_UsesTheCurrentRevision()
    {
        Bench.Sample.WriteTo(_scratch["00ff"]);
        File.WriteAllText(
            _scratch["manifest.json"],
            """{ "version": 1, "revision": "00ff", "inputs": [], "files": [] }"""
        );
        File.WriteAllText(_scratch["log"], Bench.Sample.Log());

        var outcome = await Tbridge.RunAsync("diagnose", _scratch.Path, _scratch["log"]);

        Assert.Equal((0, "PASSED: the log shows no fault.\n", ""), (outcome.ExitCode, outcome.Out, outcome.Error));
    }

    [Fact]
    public async Task Diagnose_Html_WritesThePageButNeverOverTheLog()
    {
        Bench.Sample.WriteTo(_scratch["svf"]);
        var log = Bench.Sample.Log("wired-and:D3,D4");
        File.WriteAllText(_scratch["log"], log);

        var written = await Tbridge.RunAsync(
            "diagnose",
            _scratch.Path,
            _scratch["log"],
            "--html",
            _scratch["new/faults.html"]
        );
        var refused = await Tbridge.RunAsync("diagnose", _scratch.Path, _scratch["log"], "--html", _scratch["log"]);

        Assert.Equal(1, written.ExitCode);
        Assert.Contains("D3 and D4 are shorted", File.ReadAllText(_scratch["new/faults.html"]));
        Assert.Contains("diagnosis.bad-page", refused.Error);
        Assert.Equal(log, File.ReadAllText(_scratch["log"]));
    }

    [Theory]
    [InlineData(false, 0, "passed")]
    [InlineData(true, 1, "failed")]
    public async Task Diagnose_BistSignatures_AreJudgedAgainstThePlan(bool isSpoilt, int exitCode, string verdict)
    {
        await Tbridge.RunAsync("run", Repository.Sample, "--out", _scratch["out"], "--adapter", "bist");
        var plan = BistJson.Read(File.ReadAllText(_scratch["out/bist/plan.json"]));
        File.WriteAllLines(
            _scratch["log"],
            plan.Steps.SelectMany(step =>
                step.Parts.Zip(plan.Parts)
                    .Where(part => part.Second.Misr is not null)
                    .Select(part =>
                        $"signature {step.Number} {part.Second.Part} {(isSpoilt ? "1" : part.First.Golden)}"
                    )
            )
        );

        var outcome = await Tbridge.RunAsync("diagnose", _scratch["out"], _scratch["log"], "--json");

        Assert.Equal((exitCode, verdict), (outcome.ExitCode, (string)JsonNode.Parse(outcome.Out)["verdict"]));
    }

    [Fact]
    public async Task Diagnose_EmptyLog_IsNoPass()
    {
        Bench.Sample.WriteTo(_scratch["svf"]);
        File.WriteAllText(_scratch["log"], "");

        var outcome = await Tbridge.RunAsync("diagnose", _scratch.Path, _scratch["log"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("NO RESULT", outcome.Out);
    }

    [Fact]
    public async Task Diagnose_FolderWithNoTest_SaysWhatToGive()
    {
        File.WriteAllText(_scratch["log"], StuckLog);

        Assert.Contains(
            "diagnosis.no-data",
            (await Tbridge.RunAsync("diagnose", _scratch.Path, _scratch["log"])).Error
        );
    }
}
