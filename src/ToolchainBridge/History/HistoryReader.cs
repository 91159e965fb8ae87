using System.Globalization;
using System.IO.Abstractions;
using Microsoft.Data.Sqlite;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;
using static ToolchainBridge.History.HistoryDatabase;

namespace ToolchainBridge.History;

/// <summary>Reads the history, whether or not the service is running.</summary>
internal static class HistoryReader
{
    /// <summary>The newest runs of every design of one name, the newest first.</summary>
    /// <exception cref="InputException">There are none, or the history cannot be read.</exception>
    public static IReadOnlyList<HistoryRun> Runs(IFileSystem files, string path, string design, int limit) =>
        Read(files, path, database =>
        {
            if (database is not { Version: > 0 })
            {
                throw Unknown(design, []);
            }

            var runs = database.Query(
                "SELECT * FROM runs WHERE design = $1 ORDER BY number DESC LIMIT $2",
                row => Run(database, row),
                design,
                limit
            );
            return runs.Count > 0
                ? runs
                : throw Unknown(design, database.Query("SELECT DISTINCT design FROM runs", row => row.GetString(0)));
        });

    /// <summary>The newest releases of every design of one name, the newest first.</summary>
    /// <exception cref="InputException">The history cannot be read.</exception>
    public static IReadOnlyList<HistoryRelease> Releases(IFileSystem files, string path, string design, int limit) =>
        Read(files, path, database =>
            database is { Version: >= 3 }
                ? database.Query(
                    "SELECT * FROM releases WHERE design = $1 ORDER BY number DESC LIMIT $2",
                    Release,
                    design,
                    limit
                )
                : []
        );

    private static List<T> Read<T>(IFileSystem files, string path, Func<HistoryDatabase?, List<T>> query)
    {
        try
        {
            using var database = files.File.Exists(path) ? new HistoryDatabase(path, mayCreate: false) : null;
            return query(database);
        }
        catch (SqliteException failure)
        {
            throw new InputException(
                new Finding(Severity.Error, "history.unreadable", failure.Message) { File = path }
            );
        }
    }

    private static HistoryRun Run(HistoryDatabase database, SqliteDataReader row) =>
        new(
            Time(row),
            (string)row["folder"],
            (string)row["program"],
            FromJson<List<FileHash>>((string)row["inputs"])!,
            row["error"] as string,
            database.Version > 1 ? Number(row, "joints") : null,
            database.Version > 1 ? Number(row, "proved_joints") : null,
            database.Version > 1 ? Number(row, "shorts_by_scan") : null,
            Number(row, "nets"),
            Number(row, "covered"),
            FromJson<Changes>(row["changes"] as string),
            database.Query("SELECT * FROM deliveries WHERE run = $1 ORDER BY number", Delivery, row["id"])
        );

    private static HistoryRun.Delivery Delivery(SqliteDataReader row) =>
        new(
            Time(row),
            (string)row["destination"],
            (string)row["adapters"],
            row["revision"] as string,
            row["error"] as string
        );

    private static HistoryRelease Release(SqliteDataReader row) =>
        new(
            Time(row),
            (string)row["destination"],
            (string)row["revision"],
            row["replaced"] as string,
            (string)row["user"],
            row["note"] as string
        );

    private static int? Number(SqliteDataReader row, string column) => (int?)(row[column] as long?);

    private static DateTimeOffset Time(SqliteDataReader row) =>
        DateTimeOffset.Parse((string)row["time"], CultureInfo.InvariantCulture);

    private static InputException Unknown(string design, List<string> known) =>
        new(
            new Finding(Severity.Error, "history.unknown-design", $"The history has no design called \"{design}\".")
            {
                Remedy = known.Count == 0 ? "The service has recorded nothing yet." : Spelling.Guess(design, known),
            }
        );
}
