using DisEmulator.Rows.Engine;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Expressions;

/// <summary>Works out a compiled expression that reads no column. DuckDB is loaded only if the compiler left something to do.</summary>
internal static class Calculator
{
    private const string Settings = "DataSource=:memory:;threads=1;memory_limit=128MiB;temp_directory=;enable_external_access=false;"
        + "autoinstall_known_extensions=false;autoload_known_extensions=false";

    private static readonly TimeSpan _timeLimit = TimeSpan.FromSeconds(5);
    private static readonly Lock _inUse = new();

    // It stays open, since a task that polls asks again and again.
    private static DuckDBConnection? _connection;

    /// <summary>The value, cast to text.</summary>
    /// <exception cref="ExpressionException">It fails, or it needs DuckDB's library and that is absent.</exception>
    public static string? Evaluate(SqlValue value)
    {
        var text = Casts.To(value, DataType.String);
        if (text.Literal is not null || text == SqlValue.Null(DataType.String))
        {
            return text.Literal;
        }

        try
        {
            DuckLibrary.Require();
            lock (_inUse)
            {
                using var command = (_connection ??= Open()).CreateCommand();
                using var deadline = new CancellationTokenSource(_timeLimit);
                using var interruption = deadline.Token.Register(command.Cancel);
                command.CommandText = $"SELECT {text}";
                return command.ExecuteScalar() as string;
            }
        }
        catch (OperationCanceledException)
        {
            throw new ExpressionException($"it took more than {_timeLimit.TotalSeconds} seconds");
        }
        catch (Exception e) when (e is DuckDBException or RowsException)
        {
            throw new ExpressionException(Excerpt.Of(e.Message.Split('\n')[0].TrimEnd('.')));
        }
    }

    private static DuckDBConnection Open()
    {
        var connection = new DuckDBConnection(Settings);
        connection.Open();
        SparkRuntime.Install(connection);
        return connection;
    }
}
