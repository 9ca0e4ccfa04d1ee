using DisEmulator.Rows.Expressions;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Engine;

/// <summary>Hands out sessions, each with a database and a folder of its own. Nothing is loaded or made before the first.</summary>
internal sealed class RowEngine : IDisposable
{
    private readonly string _folder;
    private readonly Lock _lock = new();
    private Task<DuckDBConnection>? _spare;
    private bool _isDisposed;

    /// <param name="folder">The engine's alone. What a killed process left there is deleted.</param>
    /// <param name="limits">Of each session.</param>
    public RowEngine(string folder, RunLimits limits)
    {
        (_folder, Limits) = (folder, limits);
        Clear();
    }

    public RunLimits Limits { get; }

    /// <param name="readable">The only files outside its own folder that the session can open.</param>
    /// <param name="cancellation">Interrupts whatever the session is doing.</param>
    /// <exception cref="RowsException">DuckDB's library is missing.</exception>
    public Session Open(IEnumerable<string> readable, CancellationToken cancellation)
    {
        DuckLibrary.Require();
        Task<DuckDBConnection>? spare;
        lock (_lock)
        {
            (spare, _spare) = (_spare, null);
        }

        var connection = spare?.GetAwaiter().GetResult() ?? NewDatabase();
        return new Session(connection, Path.Combine(_folder, Guid.NewGuid().ToString("N")), readable, Limits, Retire, cancellation);
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _spare?.GetAwaiter().GetResult().Dispose();
            _spare = null;
            Clear();
        }
    }

    private static DuckDBConnection NewDatabase()
    {
        var connection = new DuckDBConnection("Data Source=:memory:;autoinstall_known_extensions=false;autoload_known_extensions=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = "SET TimeZone = 'UTC'; SET enable_external_file_cache = false; SET enable_geoparquet_conversion = false";
        command.ExecuteNonQuery();
        SparkRuntime.Install(connection);
        return connection;
    }

    private void Clear()
    {
        try
        {
            if (Directory.Exists(_folder))
            {
                Directory.Delete(_folder, recursive: true);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Leftovers harm no run, and the next start tries again.
        }
    }

    // Opening a database takes longer than a small flow does, so the next one is opened ahead. None is used twice.
    private void Retire()
    {
        lock (_lock)
        {
            _spare ??= _isDisposed ? null : Task.Run(NewDatabase);
        }
    }
}
