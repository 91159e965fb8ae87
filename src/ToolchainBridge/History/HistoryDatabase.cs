using System.Text.Json;
using Microsoft.Data.Sqlite;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.History;

/// <summary>
/// One connection to history.db. It is opened for each use, so the file may be moved or deleted at any time between.
/// </summary>
internal sealed class HistoryDatabase : IDisposable
{
    // Times are ISO 8601 in UTC. Inputs, changes and outlines (each a BoardSummary) are JSON. Ids are random, so none
    // is reused when the file is lost.
    private const string Version1 = """
        BEGIN;
        CREATE TABLE runs (
            number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, time TEXT NOT NULL, design TEXT NOT NULL COLLATE NOCASE,
            folder TEXT NOT NULL, program TEXT NOT NULL, inputs TEXT NOT NULL, error TEXT, nets INTEGER, covered INTEGER, changes TEXT);
        CREATE INDEX runs_by_design ON runs (design);
        CREATE INDEX runs_by_folder ON runs (folder);
        CREATE TABLE deliveries (
            number INTEGER PRIMARY KEY, run TEXT NOT NULL, time TEXT NOT NULL, destination TEXT NOT NULL, adapters TEXT NOT NULL,
            revision TEXT, error TEXT);
        CREATE INDEX deliveries_by_run ON deliveries (run);
        CREATE TABLE outlines (folder TEXT PRIMARY KEY, outline TEXT NOT NULL);
        PRAGMA user_version = 1;
        COMMIT;
        """;

    // The rows that are there already get nulls: their figures cannot be worked out afterwards.
    private const string Version1To2 = """
        BEGIN;
        ALTER TABLE runs ADD COLUMN joints INTEGER;
        ALTER TABLE runs ADD COLUMN proved_joints INTEGER;
        ALTER TABLE runs ADD COLUMN shorts_by_scan INTEGER;
        PRAGMA user_version = 2;
        COMMIT;
        """;

    private const string Version2To3 = """
        BEGIN;
        CREATE TABLE releases (
            number INTEGER PRIMARY KEY, time TEXT NOT NULL, design TEXT NOT NULL COLLATE NOCASE, folder TEXT NOT NULL,
            destination TEXT NOT NULL, revision TEXT NOT NULL, replaced TEXT, user TEXT NOT NULL, note TEXT);
        CREATE INDEX releases_by_design ON releases (design);
        PRAGMA user_version = 3;
        COMMIT;
        """;

    /// <summary>Each takes the file from the version that is its index to the next, wholly or not at all.</summary>
    private static readonly string[] Migrations = [Version1, Version1To2, Version2To3];

    private static readonly JsonSerializerOptions Compact = new(StrictJson.Options) { WriteIndented = false };

    private readonly SqliteConnection _connection;

    /// <param name="mayCreate">
    /// Whether a missing file is made, and an older one migrated. A reader leaves the version alone, since the service
    /// that is running may be the older release. It may write all the same, to undo what a kill left half done.
    /// </param>
    /// <exception cref="InputException">A newer release wrote it.</exception>
    public HistoryDatabase(string path, bool mayCreate)
    {
        var mode = mayCreate ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite;
        _connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = mode,
                Pooling = false,
                DefaultTimeout = 2,
            }.ToString()
        );
        try
        {
            _connection.Open();
            Version = Query("PRAGMA user_version", row => row.GetInt32(0))[0];
            if (Version > Migrations.Length)
            {
                throw StoredJson.NewerVersion(path, Version);
            }

            for (; mayCreate && Version < Migrations.Length; Version++)
            {
                Execute(Migrations[Version]);
            }
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    /// <summary>The version of its tables; 0 when it has none yet.</summary>
    public int Version { get; }

    public static string? ToJson<T>(T? value) => value is null ? null : JsonSerializer.Serialize(value, Compact);

    public static T? FromJson<T>(string? text) => text is null ? default : JsonSerializer.Deserialize<T>(text, Compact);

    /// <summary>Runs statements in which <c>$1</c>, <c>$2</c> and so on stand for the values.</summary>
    public void Execute(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var command = Command(sql, values);
        using var rows = command.ExecuteReader();
        List<T> result = [];
        while (rows.Read())
        {
            result.Add(read(rows));
        }

        return result;
    }

    public void Dispose() => _connection.Dispose();

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = new SqliteCommand(sql, _connection);
        command.Parameters.AddRange(
            values.Select((value, index) => new SqliteParameter($"${index + 1}", value ?? DBNull.Value))
        );
        return command;
    }
}
