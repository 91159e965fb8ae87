using System.IO.Abstractions;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Tests.History;

public sealed class HistoryTests : IDisposable
{
    private static readonly BoardSummary Board = Summary(new BoardSummary.NetSummary("A", "U1.1 U2.1", 1, 0, 0));

    private readonly ScratchFolder _state = new();
    private readonly HistoryStore _store;

    public HistoryTests() =>
        _store = new HistoryStore(new FileSystem(), _state["history.db"], new FakeTimeProvider(), Logger.None);

    public void Dispose() => _state.Dispose();

    [Fact]
    public void Between_EveryKindOfChange_NamesItsNets()
    {
        var before = Summary(
            new("GONE", "U1.1", 0, 0, 0),
            new("OLD", "U1.2", 7, 5, 0),
            new("SAME", "U1.3", 1, 5, 7),
            new("WIRE", "U1.4", 0, 0, 0)
        );
        var after = Summary(
            new("BORN", "U1.9", 7, 0, 0),
            new("NEW", "U1.2", 1, 5, 0),
            new("SAME", "U1.3", 7, 5, 0),
            new("WIRE", "U1.5", 0, 5, 0)
        );

        Assert.Equal(
            "Nets added: BORN. Nets removed: GONE. Nets rewired: WIRE. Nets renamed: OLD to NEW. Scan coverage lost: "
                + "NEW. BIST coverage lost: SAME. Scan coverage gained: SAME. Probe coverage gained: WIRE.",
            Changes.Between(before, after).ToString()
        );
        Assert.Equal("Nets and coverage are unchanged.", Changes.Between(after, after).ToString());
    }

    [Fact]
    public void Between_JointsAndShortsChange_LeadsWithThem()
    {
        var before = Summary(new("A", "U1.1 U2.1", 7, 0, 0), new("B", "U1.2 U2.2", 4, 5, 0)) with
        {
            ProvedJoints = ["U1.1", "U2.1"],
        };
        var after = Summary(new("A", "U1.1 U2.1", 4, 0, 0), new("B", "U1.2 U2.2", 5, 5, 0)) with
        {
            ProvedJoints = ["U2.1", "U2.2"],
        };

        Assert.StartsWith(
            "Joints no longer proved: U1.1. Joints now proved: U2.2. No longer tested for shorts: A. "
                + "Now tested for shorts: B.",
            Changes.Between(before, after).ToString()
        );
    }

    [Fact]
    public void Record_WhatOnlyRepeatsTheLastEntry_AddsNothing()
    {
        for (var start = 0; start < 2; start++)
        {
            _store.RecordDelivery(Record("1").Id, "/tester", "", "00aa", error: null);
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
    public void Record_Figures_AreReadBack()
    {
        _store.Record(
            "/exports/amp",
            [],
            Board with
            {
                Figures = new ScanFigures(Joints: 9, ProvedJoints: 4, Nets: 1, ShortsByScan: 0),
            }
        );

        Assert.Equal([(9, 4, 0)], Runs().Select(run => (run.Joints, run.ProvedJoints, run.ShortsByScan)));
    }

    [Fact]
    public void Open_NewerDatabase_IsRefused()
    {
        Execute("PRAGMA user_version = 4");

        Assert.Equal("file.newer-version", Assert.Throws<InputException>(_store.Prepare).Findings[0].Code);
        Assert.Equal("file.newer-version", Assert.Throws<InputException>(() => Runs()).Findings[0].Code);
    }

    private static BoardSummary Summary(params BoardSummary.NetSummary[] nets) => new(nets.Length, 0, nets);

    private RecordedRun Record(string hash) => _store.Record("/exports/amp", [new FileHash("a.net", hash)], Board);

    private IReadOnlyList<HistoryRun> Runs(string design = "amp") =>
        HistoryReader.Runs(new FileSystem(), _state["history.db"], design, 10);

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={_state["history.db"]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
