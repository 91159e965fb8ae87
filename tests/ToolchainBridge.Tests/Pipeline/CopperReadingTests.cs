using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using ToolchainBridge.Adapters;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Tests.Pipeline;

public sealed class CopperReadingTests
{
    private const string Track = "378SIG            L01 X200 X0Y0 X10000";
    private const string Garbled = "378SIG            L01 X200 X0Y0 ?";

    private readonly MockFileSystem _files = new();

    [Theory]
    [InlineData(Track, "TP1 TP3")]
    [InlineData("", "TP1 TP2 TP3")]
    public void Generate_BareBoard_GoesByTheTracks(string track, string ends)
    {
        var steps = Generate("bare-board", track)
            .Results.Probe.Program.Steps.Where(step => step.Test == ProbeTest.Continuity);

        Assert.Equal(
            ends,
            string.Join(
                ' ',
                steps.SelectMany(step => new[] { step.First.Pad.Part, step.Second.Pad.Part }).Distinct().Order()
            )
        );
    }

    [Fact]
    public void Generate_GarbledTrack_WithholdsOnlyTheProgram()
    {
        var (bare, onePad) = (Generate("bare-board", Garbled), Generate("one-pad", Garbled));

        Assert.Equal([Stages.Probe], bare.Withheld.Select(stage => stage.Key));
        Assert.Equal("ipc356.syntax", Assert.Single(bare.ErrorsFor(Stages.Probe)).Code);
        Assert.Empty(onePad.Withheld);
        Assert.Null(onePad.Results.Netlist.Value.Board.Copper);
    }

    [Fact]
    public void Write_DefaultAdapters_HaveTheCopperAnalysedOnlyForIpc356()
    {
        var results = Generate("one-pad", Track).Results;
        var exporters = AdapterCatalog
            .Load(new FileSystem())
            .Defaults()
            .ToLookup(exporter => exporter.Name == "ipc356");

        Assert.NotEmpty(exporters[false].SelectMany(exporter => exporter.Write(results, default)).ToList());
        Assert.False(results.Netlist.IsValueCreated);

        Assert.Equal(
            ["probe-points.ipc", "board.ipc"],
            exporters[true].Single().Write(results, default).Select(file => file.Name)
        );
        Assert.Equal("TP2", Assert.Single(results.Netlist.Value.MidPoints).Part);
        Assert.Null(results.Board.Copper);
    }

    private Generation Generate(string mode, string track)
    {
        _files.AddFile("/a/tbridge.json", $$"""{ "probe": { "mode": "{{mode}}", "effort": "quick" } }""");
        _files.AddFile(
            "/a/a.ipc",
            $"""
            P  UNITS CUST 1
            327SIG              TP1   -1          A01X+000000Y+000000X1000Y0000R000 S2
            327SIG              TP2   -1          A01X+005000Y+000000X1000Y0000R000 S2
            327SIG              TP3   -1          A01X+010000Y+000000X1000Y0000R000 S2
            {track}
            999
            """
        );
        return Generator.Generate(
            DesignLoader.Load(_files, "/a", settingsFile: null, default),
            _files,
            routeProgress: null,
            default
        );
    }
}
