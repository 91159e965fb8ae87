using System.Collections.Concurrent;
using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using Serilog.Core;
using ToolchainBridge.Adapters;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Tests.Pipeline;

/// <summary>
/// After each kind of edit, the cache gives the bytes of a cold run, and spares each search that the edit leaves alone.
/// </summary>
public sealed class CachedGenerationTests
{
    private const string Design = "/amp";
    private const string Cache = "/cache";

    private static readonly Lazy<MockFileSystem> Unedited = new(GenerateUnedited);

    private readonly MockFileSystem _files = new();

    public CachedGenerationTests()
    {
        lock (Unedited)
        {
            foreach (var path in Unedited.Value.AllFiles)
            {
                _files.AddFile(path, new MockFileData(Unedited.Value.GetFile(path)));
            }
        }
    }

    [Theory]
    [InlineData("a net renamed, which sorts it elsewhere", "READY", "AWAKE", "")]
    [InlineData("a profiled net renamed", "LINK1", "LINKA", "")]
    [InlineData("a value", "(value \"100n\")", "(value \"220n\")", "")]
    [InlineData("a track moved", "X56340Y6350", "X56340Y7000", "")]
    [InlineData("a pad moved", "X+017000Y+010000", "X+017100Y+010000", "route")]
    [InlineData(
        "a pad put on the other side",
        "A01X+017000Y+010000X1500Y0000R000 S2",
        "A02X+017000Y+010000X1500Y0000R000 S1",
        "route"
    )]
    [InlineData("a part model", "ZQ0000", "ZQ9000", "")]
    [InlineData("a scan setting", "\"ssol\": 12", "\"ssol\": 6", "")]
    [InlineData("the seed", "\"seed\": 1", "\"seed\": 2", "route")]
    [InlineData("the effort", "\"quick\"", "\"normal\"", "route")]
    [InlineData("the metric", "\"seed\": 1", "\"metric\": \"euclidean\"", "route")]
    [InlineData("the mode", "\"seed\": 1", "\"mode\": \"two-probes\"", "route")]
    [InlineData("the frame", "\"seed\": 1", "\"frame\": { \"rotation\": 30 }", "route")]
    [InlineData("the prober's speed", "\"speedX\": 300", "\"speedX\": 30", "route")]
    [InlineData("the prober's acceleration", "\"speedX\": 300", "\"accelerationY\": 100", "route")]
    [InlineData("the prober's time to measure", "\"speedX\": 300", "\"measureSeconds\": 1", "")]
    [InlineData("the length of BIST's run", "\"cycles\": 255", "\"cycles\": 511", "generator")]
    [InlineData("BIST's budget", "\"cycles\": 255", "\"cycles\": 255, \"flipFlops\": 20", "generator")]
    [InlineData("the activity", "[0.5, 0.25]", "[0.5, 0.125]", "generator")]
    public void Generate_AfterAnEdit_GivesTheBytesOfAColdRun(string edit, string before, string after, string searches)
    {
        var edited = _files
            .Directory.GetFiles(Design)
            .Where(path => _files.File.ReadAllText(path).Contains(before))
            .ToList();
        Assert.True(edited.Count > 0, $"No file has the text for {edit}.");
        edited.ForEach(path => _files.File.WriteAllText(path, _files.File.ReadAllText(path).Replace(before, after)));
        var cache = new Watched(_files, build: "1");

        Assert.Equal(Outputs(_files, cache: null), Outputs(_files, cache));
        Assert.Equal(searches, cache.Searches);
    }

    [Fact]
    public void Generate_ByAnotherBuild_SearchesAgain()
    {
        var cache = new Watched(_files, build: "2");

        Assert.Equal(Outputs(_files, cache: null), Outputs(_files, cache));
        Assert.Equal("generator route", cache.Searches);
    }

    private static MockFileSystem GenerateUnedited()
    {
        var files = new MockFileSystem();
        UnnamedMemory.SaveTo(files, Design);
        var pads = files.Directory.GetFiles(Design, "*.d356").Single();
        files.File.WriteAllText(
            pads,
            files.File.ReadAllText(pads).Replace("\n999", "\n378GND            L01 X305 X56340Y6350 X57610\n999")
        );
        files.AddFile($"{Design}/memory.parts.json", UnnamedMemory.Model("mine").Replace("ZQ9000", "ZQ0000"));
        files.AddFile($"{Design}/prober.json", """{ "speedX": 300 }""");
        files.AddFile($"{Design}/activity.json", """{ "lines": ["LINK0", "LINK1"], "switching": [0.5, 0.25] }""");
        files.AddFile(
            $"{Design}/tbridge.json",
            """
            { "scan": { "ssol": 12 },
              "probe": { "effort": "quick", "machine": "prober.json", "seed": 1 },
              "bist": { "parts": ["U1", "U2", "U3"], "activity": "activity.json", "cycles": 255 } }
            """
        );
        Outputs(files, new Watched(files, build: "1"));
        return files;
    }

    /// <summary>The name and hash of each file of each adapter.</summary>
    private static List<string> Outputs(IFileSystem files, ISearchCache cache)
    {
        var design = DesignLoader.Load(files, Design, settingsFile: null, default);
        var generation = Generator.Generate(design, files, routeProgress: null, default, cache: cache);
        Assert.Empty(generation.ErrorsFor(Stages.All));
        return
        [
            .. from exporter in AdapterCatalog.Load(new FileSystem()).Defaults()
            from file in exporter.Write(generation.Results, default)
            select $"{exporter.Name}/{file.Name} {Sha256.Of(file.Content.Span)}",
        ];
    }

    /// <summary>
    /// The real cache, as after a restart, with a note of the kinds of search that it had no answer to.
    /// </summary>
    private sealed class Watched(IFileSystem files, string build) : ISearchCache
    {
        private readonly SearchCache _cache = new(
            new CacheFolder(files, Cache, 1 << 20, TimeProvider.System, Logger.None),
            build
        );
        private readonly ConcurrentBag<string> _searches = [];

        public string Searches => string.Join(' ', _searches.Distinct().Order());

        public TAnswer Answer<TQuestion, TAnswer>(TQuestion question, Func<TAnswer> search)
            where TAnswer : class => _cache.Answer(question, () =>
            {
                _searches.Add(typeof(TAnswer) == typeof(int[]) ? "route" : "generator");
                return search();
            });
    }
}
