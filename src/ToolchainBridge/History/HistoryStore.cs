using System.Globalization;
using System.IO.Abstractions;
using Microsoft.Data.Sqlite;
using Serilog;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;
using static ToolchainBridge.History.HistoryDatabase;

namespace ToolchainBridge.History;

/// <summary>
/// Writes the history. No delivery depends on it, so a failure here is logged and goes no further. What only repeats
/// the last entry, as after a restart, is not written again.
/// </summary>
internal sealed class HistoryStore(IFileSystem files, string path, TimeProvider clock, ILogger log)
{
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    private readonly Lock _lock = new();
    private string? _lastFailure;

    private string Now =>
        clock.GetUtcNow().UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    /// <summary>Creates or migrates the database, or sees that the one there can be used.</summary>
    /// <exception cref="InputException">A newer release wrote it.</exception>
    public void Prepare() => Write(_ => { }, refusesNewer: true);

    /// <summary>
    /// Records a run that delivers before all its stages have ended. Its row has no count of covered nets until the
    /// same inputs are recorded as a whole run, or as a failure.
    /// </summary>
    public RecordedRun RecordPartial(string folder, IReadOnlyList<FileHash> inputs, BoardSummary soFar, Stages ready)
    {
        var run = new RecordedRun(null, inputs, null);
        Write(database =>
        {
            if (Last(database, folder, inputs) is { IsPartial: false } same)
            {
                run = same.Run;
                return;
            }

            var changes = FromJson<BoardSummary>(Summary(database, folder)) is { } earlier
                ? Changes.Between(earlier, soFar).Among(ready)
                : null;
            run = new RecordedRun(
                Insert(database, folder, inputs, error: null, soFar, changes, isPartial: true),
                inputs,
                changes
            );
        });
        return run;
    }

    public RecordedRun Record(string folder, IReadOnlyList<FileHash> inputs, BoardSummary summary)
    {
        var run = new RecordedRun(null, inputs, null);
        Write(database =>
        {
            var before = Summary(database, folder);
            if (before == ToJson(summary) && Repeated(database, folder, inputs, error: null) is { } same)
            {
                run = same;
                return;
            }

            var changes = FromJson<BoardSummary>(before) is { } earlier ? Changes.Between(earlier, summary) : null;
            database.Execute("BEGIN");
            var id = Insert(database, folder, inputs, error: null, summary, changes);
            database.Execute("INSERT OR REPLACE INTO outlines VALUES ($1, $2); COMMIT", folder, ToJson(summary));
            run = new RecordedRun(id, inputs, changes);
        });
        return run;
    }

    /// <summary>
    /// Records a run that gave no results, or only some. The next whole run is compared with the last whole one.
    /// </summary>
    public RecordedRun RecordFailure(string folder, IReadOnlyList<FileHash> inputs, string error)
    {
        string? id = null;
        Write(database =>
            id = Repeated(database, folder, inputs, error)?.Id
                ?? Insert(database, folder, inputs, error, summary: null, changes: null)
        );
        return new RecordedRun(id, inputs, null) { HasErrors = true };
    }

    /// <param name="run">The run's id. Nothing is recorded without one.</param>
    public void RecordDelivery(string? run, string destination, string adapters, string? revision, string? error) =>
        Write(database =>
            database.Execute(
                """
                INSERT INTO deliveries (run, time, destination, adapters, revision, error)
                SELECT $1, $2, $3, $4, $5, $6 WHERE $1 IS NOT NULL AND NOT EXISTS (
                    SELECT 1 FROM (SELECT * FROM deliveries WHERE run = $1 AND destination = $3 ORDER BY number DESC LIMIT 1)
                    WHERE revision IS $5 AND error IS $6)
                """,
                [run, Now, destination, adapters, revision, error]
            )
        );

    public void RecordRelease(
        string folder,
        string destination,
        string revision,
        string? replaced,
        string user,
        string? note
    ) =>
        Write(database =>
            database.Execute(
                "INSERT INTO releases VALUES (NULL, $1, $2, $3, $4, $5, $6, $7, $8)",
                [Now, Path.GetFileName(folder), folder, destination, revision, replaced, user, note]
            )
        );

    /// <summary>The folder of each design that has ever been taken; none when the history cannot be read.</summary>
    public List<string> DesignFolders() => Column("SELECT DISTINCT folder FROM runs");

    /// <summary>Each destination that a revision has ever reached; none when the history cannot be read.</summary>
    public List<string> Destinations() =>
        Column("SELECT DISTINCT destination FROM deliveries WHERE revision IS NOT NULL");

    private List<string> Column(string sql)
    {
        List<string> values = [];
        Write(database => values = database.Query(sql, row => row.GetString(0)));
        return values;
    }

    private static RecordedRun? Repeated(
        HistoryDatabase database,
        string folder,
        IReadOnlyList<FileHash> inputs,
        string? error
    ) => Last(database, folder, inputs) is { IsPartial: false } last && last.Error == error ? last.Run : null;

    /// <summary>The design's last run, if this program made it from these inputs.</summary>
    private static LatestRunRow? Last(HistoryDatabase database, string folder, IReadOnlyList<FileHash> inputs) =>
        database
            .Query(
                """
                SELECT id, changes, error, error IS NULL AND covered IS NULL
                FROM (SELECT * FROM runs WHERE folder = $1 ORDER BY number DESC LIMIT 1) WHERE inputs = $2 AND program = $3
                """,
                row => new LatestRunRow(
                    new RecordedRun(row.GetString(0), inputs, FromJson<Changes>(row[1] as string)),
                    row[2] as string,
                    row.GetBoolean(3)
                ),
                [folder, ToJson(inputs), ProgramBuild.Version]
            )
            .FirstOrDefault();

    private static string? Summary(HistoryDatabase database, string folder) =>
        database
            .Query("SELECT outline FROM outlines WHERE folder = $1", row => row.GetString(0), folder)
            .FirstOrDefault();

    private string Insert(
        HistoryDatabase database,
        string folder,
        IReadOnlyList<FileHash> inputs,
        string? error,
        BoardSummary? summary,
        Changes? changes,
        bool isPartial = false
    )
    {
        var id = Last(database, folder, inputs) is { IsPartial: true, Run.Id: { } begun }
            ? begun
            : Guid.NewGuid().ToString("N");
        database.Execute(
            """
            INSERT INTO runs VALUES (NULL, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13) ON CONFLICT (id) DO UPDATE
            SET error = $7, nets = $8, covered = $9, changes = $10, joints = $11, proved_joints = $12, shorts_by_scan = $13
            """,
            [
                id,
                Now,
                Path.GetFileName(folder),
                folder,
                ProgramBuild.Version,
                ToJson(inputs),
                error,
                summary?.Total,
                isPartial ? null : summary?.Covered,
                ToJson(changes),
                summary?.Figures?.Joints,
                summary?.Figures?.ProvedJoints,
                summary?.Figures?.ShortsByScan,
            ]
        );
        return id;
    }

    private void Write(Action<HistoryDatabase> write, bool refusesNewer = false)
    {
        lock (_lock)
        {
            try
            {
                WriteOrReplaceDamaged(write);
                _lastFailure = null;
            }
            catch (Exception failure) when (!(refusesNewer && failure is InputException))
            {
                if (failure.Message != _lastFailure)
                {
                    log.Warning("The history cannot be written, but deliveries continue. {Cause}", failure.Message);
                    _lastFailure = failure.Message;
                }
            }
        }
    }

    private void WriteOrReplaceDamaged(Action<HistoryDatabase> write)
    {
        try
        {
            using var database = new HistoryDatabase(path, mayCreate: true);
            write(database);
        }
        catch (SqliteException damage) when (damage.SqliteErrorCode is Corrupt or NotADatabase)
        {
            var aside = FormattableString.Invariant($"{path}.damaged-{clock.GetUtcNow():yyyyMMdd-HHmmss}");
            files.File.Move(path, aside);
            log.Warning("The history is damaged. It is kept as {File}, and a new history is started.", aside);
            using var database = new HistoryDatabase(path, mayCreate: true);
            write(database);
        }
    }

    private sealed record LatestRunRow(RecordedRun Run, string? Error, bool IsPartial);
}
