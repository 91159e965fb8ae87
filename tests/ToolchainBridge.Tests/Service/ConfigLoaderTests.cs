using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.Findings;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Service;

public sealed class ConfigLoaderTests
{
    private const string Version1 = """
        { "version": 1, "watch": [{ "folder": "exports", "deliver": [{ "adapter": "svf", "folder": "tester" }] }], "stateFolder": "state" }
        """;

    private static readonly string ConfigFile = Path.GetFullPath("/site/service.json");

    private readonly MockFileSystem _files = new();

    [Fact]
    public async Task CheckConfig_TheAnnotatedConfig_IsValid()
    {
        var outcome = await Tbridge.RunAsync("check-config", Path.Join(Repository.Root, "config", "service.json"));

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Contains("bist, report to ", outcome.Out);
        Assert.Contains("config.folder-missing", outcome.Error);
    }

    [Fact]
    public async Task CheckConfig_ABadModelInThePartsFolder_NamesItsFileAndLine()
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["parts"]);
        File.WriteAllText(scratch["service.json"], """{ "watch": [], "partsFolder": "parts" }""");
        File.WriteAllText(scratch["parts/mine.json"], """{ "models": [{ "name": "a", "kind": "gate" }] }""");

        var outcome = await Tbridge.RunAsync("check-config", scratch["service.json"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("mine.json:1:", outcome.Error);
    }

    [Fact]
    public void Load_Version1_ResolvesPathsFromTheConfigsFolder()
    {
        var site = Load(Version1);

        var watched = Assert.Single(site.Watched);
        Assert.Equal(
            [Full("exports"), Full("tester"), Full("state/logs")],
            [watched.Folder, watched.Destinations[0].Folder, site.LogFolder]
        );
    }

    [Fact]
    public void Load_ErrorsOfEveryKind_GivesAllAtOnceWithKeyAndLine()
    {
        var errors = Assert
            .Throws<InputException>(() =>
                Load(
                    """
                    { "setleSeconds": 1, "watch": [{ "folder": "exports", "deliver": [
                      { "adapter": "sfv", "folder": "a", "layout": "flat" },
                      { "adapter": "svf", "folder": "C:\tests" },
                      { "adapter": "probe-csv", "folder": "a/", "layout": "revisions" },
                      { "adapter": "probe-csv", "folder": "b", "options": { "seperator": ";" } },
                      { "adapter": "svf", "folder": "./exports" },
                      { "adapter": "svf" } ] }],
                      "concurrency": "two" }
                    """
                )
            )
            .Findings;

        string[] keys = ["adapter", "folder", "layout", "options.seperator", "folder", "folder"];
        Assert.Equal(
            ["setleSeconds", .. keys.Select((key, index) => $"watch[0].deliver[{index}].{key}"), "concurrency"],
            errors.Select(error => error.Message.Split('"')[1])
        );
        Assert.Equal(Enumerable.Range(1, 8), errors.Select(error => error.Line.Value));
    }

    [Fact]
    public void Load_EntriesWithOneFolder_FormOneDestination()
    {
        var site = Load(
            """
            { "watch": [
              { "folder": "exports", "deliver": [{ "adapter": "svf", "folder": "cell", "layout": "flat" }] },
              { "folder": "exports/", "deliver": [{ "adapter": "probe-csv", "folder": "exports\\..\\cell" }] } ] }
            """
        );

        var destination = Assert.Single(Assert.Single(site.Watched).Destinations);
        Assert.Equal(("svf, probe-csv", FolderLayout.Flat), (destination.Adapters, destination.Layout));
    }

    [Fact]
    public void Load_RulesOfEntriesWithOneFolder_HoldTogether()
    {
        var loaded = Load(
            """
            { "watch": [{ "folder": "exports", "deliver": [
              { "adapter": "svf", "folder": "cell", "release": "manual", "minCoverage": { "joints": 60 } },
              { "adapter": "bist", "folder": "cell", "minCoverage": { "nets": 9.5 }, "blockOn": ["exports-disagree"] } ] }] }
            """
        );

        var destination = loaded.Watched[0].Destinations[0];
        Assert.Equal(ReleaseMode.Manual, destination.Release);
        Assert.Equal(
            ["joints at least 60%", "nets at least 9.5%", "blocked by exports-disagree"],
            destination.Rules.Terms
        );
        Assert.Equal((null, null), (loaded.Notify, loaded.MetricsFile));
    }

    [Theory]
    [InlineData(
        """{ "adapter": "svf", "folder": "a", "blockOn": ["exports-disagre"] }""",
        "",
        "Did you mean \"exports-disagree\"?"
    )]
    [InlineData(
        """{ "adapter": "svf", "folder": "a", "blockOn": ["chain-broken"] }""",
        "",
        "Did you mean \"scan.chain-broken\"?"
    )]
    [InlineData("""{ "adapter": "svf", "folder": "a", "minCoverage": { "scan": 101 } }""", "", "at most 100")]
    [InlineData(
        """{ "adapter": "svf", "folder": "a" }""",
        """ "notify": { "command": "mail root" } """,
        "notify.command"
    )]
    [InlineData(
        """{ "adapter": "svf", "folder": "a" }""",
        """ "notify": { "command": [""] } """,
        "must name a program"
    )]
    [InlineData(
        """{ "adapter": "svf", "folder": "a" }""",
        """ "metricsFile": "exports/amp/a.prom" """,
        "is inside a watched folder"
    )]
    public void Load_BadRuleCommandOrMetricsFile_IsRefused(string deliver, string more, string cause)
    {
        var text = $$"""{ "watch": [{ "folder": "exports", "deliver": [{{deliver}}] }], {{more}} }""";

        Assert.Contains(cause, Assert.Single(Assert.Throws<InputException>(() => Load(text)).Findings).ToString());
    }

    [Theory]
    [InlineData("scan.chian-broken", "Did you mean \"scan.chain-broken\"?")]
    [InlineData("acme.loose-wire", "a code that `tbridge explain` lists")]
    public void Load_UnknownCodeInBlockOn_WarnsAndKeepsTheRule(string code, string remedy)
    {
        var loaded = Load(
            $$"""
            { "watch": [{ "folder": "exports", "deliver": [{ "adapter": "svf", "folder": "a",
              "blockOn": ["any-warning", "input.nets-differ",
                "{{code}}"] }] }] }
            """
        );

        var warning = Assert.Single(loaded.Findings);
        Assert.Equal((Severity.Warning, "config.unknown-finding", 3), (warning.Severity, warning.Code, warning.Line));
        Assert.Contains(remedy, warning.Remedy);
        Assert.Contains(code, loaded.Watched[0].Destinations[0].Rules.BlockOn);
    }

    [Fact]
    public void Load_FoldersInsideOneAnother_AreLeftOutAndReserved()
    {
        var watched = Load(
            """
            { "stateFolder": "exports/state", "watch": [{ "folder": "exports", "deliver": [
              { "adapter": "svf", "folder": "." }, { "adapter": "svf", "folder": "exports/out/svf" } ] }] }
            """
        ).Watched[0];

        Assert.True(watched.Limits.IsOwn(Full("exports/state")) && watched.Limits.IsOwn(Full("exports/out/svf")));
        Assert.Equal(["exports"], watched.Destinations[0].ReservedNames);
    }

    [Fact]
    public void Load_DestinationReachesIntoTheWatchedFolderByALink_IsLeftOut()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege.");
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["exports/out"]);
        Directory.CreateSymbolicLink(scratch["tester"], "exports/out");
        File.WriteAllText(scratch["service.json"], Version1);

        Assert.True(
            ConfigLoader.Load(new FileSystem(), scratch["service.json"]).Watched[0].Limits.IsOwn(scratch["exports/out"])
        );
    }

    [Fact]
    public void Poll_BadEditsThenAGoodOne_KeepsTheRunningConfigUntilThen()
    {
        var monitor = new ConfigMonitor(
            Load(Version1),
            _files,
            new FakeTimeProvider(),
            new StatusChanges(),
            Logger.None
        );
        LoadedConfig Edit(string text)
        {
            _files.AddFile(ConfigFile, text);
            Assert.Null(monitor.Poll());
            return monitor.Poll();
        }

        Assert.Null(monitor.Poll());
        Assert.Null(Edit(Version1[..40]));
        Assert.Equal("settings.syntax", Assert.Single(monitor.Errors).Code);
        Assert.Null(Edit(Version1.Replace("\"state\"", "\"elsewhere\"")));
        Assert.Equal("config.needs-restart", Assert.Single(monitor.Errors).Code);

        Assert.Equal(Full("cell"), Edit(Version1.Replace("tester", "cell")).Watched[0].Destinations[0].Folder);
        Assert.Empty(monitor.Errors);
        Assert.Null(monitor.Poll());
    }

    private static string Full(string relative) => Path.GetFullPath($"/site/{relative}");

    private LoadedConfig Load(string text)
    {
        _files.AddFile(ConfigFile, text);
        return ConfigLoader.Load(_files, ConfigFile);
    }
}
