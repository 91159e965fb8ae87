using System.IO.Abstractions;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.History;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Released;

public sealed class ReleasedHistoryTests : IDisposable
{
    private readonly ReleasedSite _site = new();
    private readonly HistoryStore _store;

    public ReleasedHistoryTests() =>
        _store = new HistoryStore(new FileSystem(), Database, new FakeTimeProvider(), Logger.None);

    private string Database => _site["state/history.db"];

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task History_Version1_ShowsAllThatTheReleaseDidAndLeavesTheFileAlone()
    {
        var before = File.ReadAllBytes(Database);

        await AssertWholeAsync();

        Assert.Equal(before, File.ReadAllBytes(Database));
    }

    [Fact]
    public async Task Prepare_Version1_MigratesItWhole()
    {
        _store.Prepare();

        Assert.Equal(3, StoredVersion());
        await AssertWholeAsync();
    }

    [Fact]
    public async Task Prepare_MigrationFailsHalfWay_LeavesVersion1()
    {
        using (var database = new HistoryDatabase(Database, mayCreate: false))
        {
            database.Execute("ALTER TABLE runs ADD COLUMN shorts_by_scan INTEGER");
        }

        var before = File.ReadAllBytes(Database);

        Assert.Throws<SqliteException>(() => new HistoryDatabase(Database, mayCreate: true));
        Assert.Equal(before, File.ReadAllBytes(Database));
        await AssertWholeAsync();
    }

    [Fact]
    public async Task Record_AfterVersion1_ComparesTheNetsButClaimsNoChangeOfJoints()
    {
        var summary = new BoardSummary(1, 1, [new("A", "U1.2 U2.2", 4, 0, 7)])
        {
            Figures = new ScanFigures(Joints: 5, ProvedJoints: 2, Nets: 1, ShortsByScan: 0),
            ProvedJoints = ["U1.2", "U2.2"],
        };

        var changes = _store.Record(ReleasedSite.DesignFolder, [], summary).Changes;

        Assert.Null(changes.Joints);
        Assert.Matches(
            @"(?s)coverage +Scan proves 2 of 5 solder joints, and tests 0 of 1 nets for shorts\."
                + @"\s+changes +No longer tested for shorts: A\."
                + @".*coverage +[^\n]* were not recorded\.\s+changes +Nets added: C\.",
            await HistoryAsync()
        );
    }

    /// <summary>Every field of the released JSON must be there with its value. Fields may have been added.</summary>
    private static void AssertContains(JsonNode released, JsonNode now)
    {
        switch (released)
        {
            case JsonObject fields:
                Assert.All(fields, field => Assert.True(now.AsObject().ContainsKey(field.Key), field.Key));
                Assert.All(fields, field => AssertContains(field.Value, now[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now.AsArray().Count);
                Assert.All(items, (item, index) => AssertContains(item, now[index]));
                break;
            default:
                Assert.Equal(released?.ToJsonString(), now?.ToJsonString());
                break;
        }
    }

    private async Task AssertWholeAsync()
    {
        var history = JsonNode.Parse(await HistoryAsync("--json"));

        AssertContains(JsonNode.Parse(File.ReadAllText(_site["bench/history.json"])), history);
        Assert.All(history["runs"].AsArray(), run =>
            Assert.Null(run["joints"] ?? run["provedJoints"] ?? run["shortsByScan"])
        );
    }

    private async Task<string> HistoryAsync(params string[] flags) =>
        (await Tbridge.RunAsync(["history", "pair", "--config", _site.Config, .. flags])).Out;

    private int StoredVersion()
    {
        using var database = new HistoryDatabase(Database, mayCreate: false);
        return database.Version;
    }
}
