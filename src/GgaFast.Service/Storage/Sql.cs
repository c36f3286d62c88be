using Microsoft.Data.Sqlite;

namespace GgaFast.Service.Storage;

/// <summary>One connection to SQLite, which threads take turns at. A statement's values are $1, $2 and so on.</summary>
internal sealed class Sql : IDisposable
{
    private readonly Lock turn = new();
    private readonly SqliteConnection connection;

    /// <param name="path">Null for a database in memory.</param>
    public Sql(string? path)
    {
        connection = new(
            new SqliteConnectionStringBuilder { DataSource = path ?? ":memory:", Pooling = false }.ToString()
        );
        connection.Open();
    }

    /// <summary>Returns the number of rows changed.</summary>
    public int Run(string statement, params object?[] values)
    {
        lock (turn)
        {
            using SqliteCommand command = Command(statement, values);
            return command.ExecuteNonQuery();
        }
    }

    public List<T> Rows<T>(string query, Func<SqliteDataReader, T> read, params object?[] values)
    {
        lock (turn)
        {
            using SqliteCommand command = Command(query, values);
            using SqliteDataReader reader = command.ExecuteReader();
            List<T> rows = [];
            while (reader.Read())
                rows.Add(read(reader));
            return rows;
        }
    }

    /// <summary>Makes all of the changes, or none.</summary>
    public void Together(Action changes)
    {
        lock (turn)
        {
            using SqliteTransaction transaction = connection.BeginTransaction();
            changes();
            transaction.Commit();
        }
    }

    public void Dispose()
    {
        lock (turn)
            connection.Dispose();
    }

    private SqliteCommand Command(string text, object?[] values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = text;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
        return command;
    }
}
