using System.IO.Abstractions;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Tests.History;

public sealed class HistoryTests : IDisposable
{
    private const string Version1 = """
        CREATE TABLE runs (
            number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, time TEXT NOT NULL, design TEXT NOT NULL COLLATE NOCASE,
            folder TEXT NOT NULL, program TEXT NOT NULL, inputs TEXT NOT NULL, error TEXT, nets INTEGER, covered INTEGER, changes TEXT);
        CREATE TABLE deliveries (
            number INTEGER PRIMARY KEY, run TEXT NOT NULL, time TEXT NOT NULL, destination TEXT NOT NULL, adapters TEXT NOT NULL,
            revision TEXT, error TEXT);
        CREATE TABLE outlines (folder TEXT PRIMARY KEY, outline TEXT NOT NULL);
        INSERT INTO runs VALUES (1, 'r', '2026-01-02T03:04:05.678Z', 'amp', '/exports/amp', '0.1.0',
            '[{"path":"a.net","sha256":"00"}]', NULL, 1, 1,
            '{"added":["A"],"removed":[],"rewired":[],"renamed":[],
              "gained":{"scan":[],"probe":[],"bist":[]},"lost":{"scan":[],"probe":[],"bist":[]}}');
        INSERT INTO deliveries VALUES (1, 'r', '2026-01-02T03:04:06.000Z', '/tester', 'svf', '00aa', NULL);
        INSERT INTO outlines VALUES ('/exports/amp',
            '{"total":1,"covered":1,"nets":[{"name":"A","pins":"U1.1 U2.1","scan":7,"probe":0,"bist":0}]}');
        PRAGMA user_version = 1;
        """;

    private static readonly BoardOutline Board = Outline(new BoardOutline.Net("A", "U1.1 U2.1", 1, 0, 0));

    private readonly ScratchFolder _state = new();
    private readonly HistoryStore _store;

    public HistoryTests() => _store = new HistoryStore(new FileSystem(), _state["history.db"], new FakeTimeProvider(), Logger.None);

    public void Dispose() => _state.Dispose();

    [Fact]
    public void Between_EveryKindOfChange_NamesItsNets()
    {
        var before = Outline(
            new("GONE", "U1.1", 0, 0, 0),
            new("OLD", "U1.2", 7, 5, 0),
            new("SAME", "U1.3", 1, 5, 7),
            new("WIRE", "U1.4", 0, 0, 0)
        );
        var after = Outline(
            new("BORN", "U1.9", 7, 0, 0),
            new("NEW", "U1.2", 1, 5, 0),
            new("SAME", "U1.3", 7, 5, 0),
            new("WIRE", "U1.5", 0, 5, 0)
        );

        Assert.Equal(
            "Nets added: BORN. Nets removed: GONE. Nets rewired: WIRE. Nets renamed: OLD to NEW. Scan coverage lost: NEW. "
                + "BIST coverage lost: SAME. Scan coverage gained: SAME. Probe coverage gained: WIRE.",
            Changes.Between(before, after).ToString()
        );
        Assert.Equal("Nets and coverage are unchanged.", Changes.Between(after, after).ToString());
    }

    [Fact]
    public void Record_WhatOnlyRepeatsTheLastEntry_AddsNothing()
    {
        for (var start = 0; start < 2; start++)
        {
            _store.Record(Record("1"), new Destination("/tester", []), "00aa", error: null);
        }

        _store.RecordFailure("/exports/amp", [], "Bad.");
        _store.RecordFailure("/exports/amp", [], "Bad.");
        Record("1");

        Assert.Equal([(null, 0), ("Bad.", 0), (null, 1)], Runs().Select(run => (run.Error, run.Deliveries.Count)));
    }

    [Fact]
    public void Record_NameThatLooksLikeSql_StaysText()
    {
        const string Name = "x'); DROP TABLE runs; --";
        _store.RecordFailure($"/exports/{Name}", [], Name);

        Assert.Equal(Name, Assert.Single(Runs(Name)).Error);
    }

    [Fact]
    public void Record_DatabaseDeletedOrDamaged_BeginsAnother()
    {
        Record("1");
        File.Delete(_state["history.db"]);
        Record("2");
        Assert.Equal("2", Assert.Single(Runs()).Inputs[0].Sha256);

        File.WriteAllText(_state["history.db"], new string('x', 5000));
        Assert.Equal("history.unreadable", Assert.Throws<InputException>(() => Runs()).Findings[0].Code);
        Record("3");
        Assert.Equal("3", Assert.Single(Runs()).Inputs[0].Sha256);
        Assert.Single(Directory.GetFiles(_state.Path, "*.damaged-*"));
    }

    [Fact]
    public void Record_DatabaseCannotBeOpened_GoesOnWithoutIt()
    {
        Directory.CreateDirectory(_state["history.db"]);

        Assert.Null(Record("1").Id);
    }

    [Fact]
    public void Open_Version1Database_IsReadAndAddedTo()
    {
        Execute(Version1);

        Assert.Equal(["A"], Record("2").Changes.Lost.Scan);
        Assert.Equal(("00aa", "Nets added: A."), (Runs("AMP")[1].Deliveries[0].Revision, Runs()[1].Changes.ToString()));
    }

    [Fact]
    public void Open_NewerDatabase_IsRefused()
    {
        Execute("PRAGMA user_version = 2");

        Assert.Equal("file.newer-version", Assert.Throws<InputException>(_store.Prepare).Findings[0].Code);
        Assert.Equal("file.newer-version", Assert.Throws<InputException>(() => Runs()).Findings[0].Code);
    }

    private static BoardOutline Outline(params BoardOutline.Net[] nets) => new(nets.Length, 0, nets);

    private RecordedRun Record(string hash) => _store.Record("/exports/amp", [new FileHash("a.net", hash)], Board);

    private IReadOnlyList<HistoryRun> Runs(string design = "amp") => HistoryReader.Runs(new FileSystem(), _state["history.db"], design, 10);

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={_state["history.db"]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
