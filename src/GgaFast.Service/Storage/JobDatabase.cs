using System.Text.Json;
using GgaFast.Formats;
using GgaFast.Service.Uploads;
using Microsoft.Data.Sqlite;

namespace GgaFast.Service.Storage;

/// <summary>
/// The jobs in SQLite. One that has not ended has its request and perhaps a checkpoint, and one that has only its result.
/// </summary>
internal sealed class JobDatabase : IDisposable
{
    /// <summary>A change to the tables raises this, and adds a migration and a fixture.</summary>
    private const int Version = 1;

    /// <summary>The room that a new job must leave, so that those before it can still store their plans.</summary>
    private const long SpareBytes = 256 << 10;

    private const string Tables = """
        CREATE TABLE jobs (
            id TEXT PRIMARY KEY, name TEXT NOT NULL, owner TEXT NOT NULL, pass TEXT NOT NULL,
            created TEXT NOT NULL, traced INTEGER NOT NULL, ending TEXT);
        CREATE TABLE files (
            job TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE, part TEXT NOT NULL, name TEXT NOT NULL, bytes BLOB NOT NULL);
        CREATE TABLE options (job TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE, name TEXT NOT NULL, value TEXT NOT NULL);
        CREATE TABLE checkpoints (job TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE, seconds REAL NOT NULL, bytes BLOB NOT NULL);
        CREATE TABLE outputs (job TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE, name TEXT NOT NULL, refusal TEXT, packed BLOB);
        """;

    private readonly DataFolder? folder;
    private readonly Sql sql;

    /// <param name="folder">Null for a store in memory.</param>
    /// <param name="notice">Where the jobs are, and why.</param>
    private JobDatabase(DataFolder? folder, string notice)
    {
        this.folder = folder;
        Notice = notice;
        sql = new(folder?.Database);

        // What is deleted is overwritten and given back to the disk. The journal, unlike a write-ahead log, keeps no copy of it.
        sql.Run("PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY");
        int version = sql.Rows("PRAGMA user_version", row => row.GetInt32(0))[0];
        if (version > Version)
            throw new InvalidDataException(
                $"it is of version {version}, and this release of GgaFast opens up to version {Version}"
            );
        if (version == 0)
        {
            sql.Run("PRAGMA auto_vacuum = FULL");
            sql.Together(() => sql.Run($"{Tables} PRAGMA user_version = {Version}"));
        }

        Found = Headings();
    }

    /// <summary>A line for the log.</summary>
    public string Notice { get; }

    /// <summary>The jobs that it held when it was opened, the oldest first.</summary>
    public IReadOnlyList<JobHeading> Found { get; }

    public bool OutlivesProcess => folder is not null;

    /// <summary>
    /// Opens the store that --data names. If the usual one cannot be had, the service still runs, in memory. The address tells the usual
    /// ones of two servers apart.
    /// </summary>
    public static JobDatabase Open(string? data, string address = "")
    {
        const string InMemory = "jobs are kept in memory only";
        if (data == "none")
            return new(folder: null, InMemory);
        try
        {
            DataFolder folder = data is null
                ? DataFolder.TakeUsual(address)
                : DataFolder.Take(data) ?? throw new IOException("another server has it");
            return new(folder, $"jobs are kept in {folder.Path}");
        }
        catch (Exception fault)
            when (fault
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentException
                        or InvalidDataException
                        or SqliteException
            )
        {
            return data is null
                ? new(
                    folder: null,
                    $"warning: {InMemory}, as the usual folder cannot be used ({fault.Message}); give --data"
                )
                : throw new InputException($"{data}: the jobs cannot be kept there: {fault.Message}");
        }
    }

    public bool HasRoomFor(long bytes) => folder is null || folder.FreeBytes >= (2 * bytes) + SpareBytes;

    /// <summary>In memory the request is not kept, since nothing would ever read it again.</summary>
    public void Add(JobHeading job, SentRequest request) =>
        sql.Together(() =>
        {
            sql.Run(
                "INSERT INTO jobs VALUES ($1, $2, $3, $4, $5, $6, NULL)",
                job.Id,
                job.Name,
                job.Owner,
                job.Pass,
                job.Created,
                job.IsTraced
            );
            if (!OutlivesProcess)
                return;
            foreach (SentFile file in request.Files)
                sql.Run("INSERT INTO files VALUES ($1, $2, $3, $4)", job.Id, file.Part, file.Name, file.Bytes);
            foreach (SentOption option in request.Options)
                sql.Run("INSERT INTO options VALUES ($1, $2, $3)", job.Id, option.Name, option.Value);
        });

    /// <summary>Puts a job's result in the place of its request, unless the job has been removed meanwhile.</summary>
    public void End(string id, JobResult result) =>
        sql.Together(() =>
        {
            string ending = JsonSerializer.Serialize(result.Ending, JsonSerializerOptions.Web);
            if (sql.Run("UPDATE jobs SET ending = $2 WHERE id = $1 AND ending IS NULL", id, ending) == 0)
                return;
            sql.Run(
                "DELETE FROM files WHERE job = $1; DELETE FROM options WHERE job = $1; DELETE FROM checkpoints WHERE job = $1",
                id
            );
            foreach (JobOutput output in result.Outputs)
                sql.Run("INSERT INTO outputs VALUES ($1, $2, $3, $4)", id, output.Name, output.Refusal, output.Packed);
        });

    public void Remove(string id) => sql.Run("DELETE FROM jobs WHERE id = $1", id);

    public void SaveCheckpoint(string id, double seconds, byte[] bytes) =>
        sql.Run("INSERT OR REPLACE INTO checkpoints SELECT id, $2, $3 FROM jobs WHERE id = $1", id, seconds, bytes);

    /// <summary>No bytes if the job has none.</summary>
    public (double Seconds, byte[]? Bytes) CheckpointOf(string id) =>
        sql.Rows(
                "SELECT seconds, bytes FROM checkpoints WHERE job = $1",
                row => (row.GetDouble(0), (byte[]?)row[1]),
                id
            )
            .FirstOrDefault();

    public SentRequest RequestOf(string id) =>
        new(
            sql.Rows(
                "SELECT part, name, bytes FROM files WHERE job = $1 ORDER BY rowid",
                row => new SentFile(row.GetString(0), row.GetString(1), (byte[])row[2]),
                id
            ),
            sql.Rows(
                "SELECT name, value FROM options WHERE job = $1 ORDER BY rowid",
                row => new SentOption(row.GetString(0), row.GetString(1)),
                id
            )
        );

    /// <summary>Null if the job has not ended.</summary>
    public JobResult? ResultOf(string id)
    {
        if (sql.Rows("SELECT ending FROM jobs WHERE id = $1", row => row[0] as string, id) is not [{ } ending])
            return null;
        List<JobOutput> outputs = sql.Rows(
            "SELECT name, packed, refusal FROM outputs WHERE job = $1",
            row => new JobOutput(row.GetString(0), row[1] as byte[], row[2] as string),
            id
        );
        return new(JsonSerializer.Deserialize<JobEnding>(ending, JsonSerializerOptions.Web)!, [.. outputs]);
    }

    public void Dispose()
    {
        sql.Dispose();
        folder?.Dispose();
    }

    private List<JobHeading> Headings() =>
        sql.Rows("SELECT id, name, owner, pass, created, traced FROM jobs ORDER BY created", row => new JobHeading(
            row.GetString(0),
            row.GetString(1),
            row.GetString(2),
            row.GetString(3),
            DateTime.SpecifyKind(row.GetDateTime(4), DateTimeKind.Utc),
            row.GetBoolean(5)
        ));
}
