using System.Diagnostics;
using System.Globalization;
using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace DisEmulator.Rows.Engine;

/// <summary>
/// One database that can reach nothing but its own folder and the files that it was given, and that is held to its limits.
/// One thread uses it.
/// </summary>
internal sealed class Session : IDisposable
{
    private const int MegabytesForEachThread = 128;

    private static readonly TimeSpan _watchEvery = TimeSpan.FromMilliseconds(100);

    private readonly string _folder;
    private readonly RunLimits _limits;
    private readonly Action _closed;
    private readonly CancellationToken _cancellation;
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly Lock _watching = new();
    private readonly Timer _watch;
    private volatile string? _passed;
    private bool _isDisposed;
    private int _files;

    public Session(DuckDBConnection connection, string folder, IEnumerable<string> readable, RunLimits limits, Action closed, CancellationToken cancellation)
    {
        (Connection, _folder, _limits, _closed, _cancellation) = (connection, folder, limits, closed, cancellation);
        _watch = new Timer(_ => Watch(), null, _watchEvery, _watchEvery);
        try
        {
            _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

            // DuckDB counts only its large buffers, so a quarter of the memory is left for the rest.
            var memory = limits.MemoryMegabytes * 3L / 4;
            Execute($"""
                SET memory_limit = '{memory}MiB';
                SET threads = {Math.Clamp(memory / MegabytesForEachThread, 1, Environment.ProcessorCount)};
                SET temp_directory = {SqlText.Literal(Path.Combine(folder, "spilled"))};
                SET max_temp_directory_size = '{limits.DiskMegabytes}MiB';
                SET allowed_directories = [{SqlText.Literal(folder)}];
                SET allowed_paths = [{string.Join(", ", readable.Distinct().Select(SqlText.Literal))}];
                SET enable_external_access = false;
                SET lock_configuration = true
                """);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public DuckDBConnection Connection { get; }

    /// <summary>Sentences for the run's log.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The argument by which one of DuckDB's readers opens these files.</summary>
    public static string Listing(IEnumerable<string> paths) => $"[{string.Join(", ", paths.Select(SqlText.Literal))}], hive_partitioning = false";

    /// <summary>A path in the session's folder. No name that a user chose is part of it.</summary>
    public string NewFile() => Path.Combine(_folder, (++_files).ToString(CultureInfo.InvariantCulture));

    /// <summary>Long loops outside DuckDB call this, so that they too are held to the limits.</summary>
    /// <exception cref="RowsException">A limit is passed.</exception>
    public void Check()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_passed is { } message)
        {
            throw new RowsException(message);
        }
    }

    /// <summary>The same, with a fresh look at the disk.</summary>
    public void CheckNow()
    {
        Watch();
        Check();
    }

    /// <returns>The number of rows that it wrote.</returns>
    /// <exception cref="RowsException">It failed.</exception>
    public long Execute(string sql) => Run(sql, command => command.ExecuteNonQuery());

    /// <summary>For small answers of plain values, which are given as text.</summary>
    /// <exception cref="RowsException">It failed.</exception>
    public List<string?[]> Query(string sql) => Run(sql, command =>
    {
        using var reader = command.ExecuteReader();
        var rows = new List<string?[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount)
                .Select(index => reader.IsDBNull(index) ? null : Convert.ToString(reader.GetValue(index), CultureInfo.InvariantCulture))]);
        }

        return rows;
    });

    public void Dispose()
    {
        lock (_watching)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
        }

        _watch.Dispose();
        Connection.Dispose();
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }

        _closed();
    }

    private T Run<T>(string sql, Func<DuckDBCommand, T> run)
    {
        Check();
        try
        {
            using var command = Connection.CreateCommand();
            command.CommandText = sql;
            return run(command);
        }
        catch (Exception e) when (e is DuckDBException or OperationCanceledException)
        {
            Check();
            throw new RowsException(Explain(e), e);
        }
    }

    // DuckDB's message begins with its kind of error, and goes on to quote SQL that the user never wrote.
    private string Explain(Exception failure) => failure.Message.Split('\n')[0] switch
    {
        _ when failure.Message.Contains("max_temp_directory_size", StringComparison.Ordinal) => _limits.DiskPassed,
        var line when failure is DuckDBException { ErrorType: DuckDBErrorType.OutOfMemory } || line.StartsWith("Out of Memory", StringComparison.Ordinal) =>
            _limits.MemoryPassed,
        var line => $"{line.Split(" Error: ", 2)[^1].Replace(_folder, "", StringComparison.Ordinal).TrimEnd('.')}.",
    };

    // An interrupt between two statements is lost, so it is repeated until the session ends.
    private void Watch()
    {
        lock (_watching)
        {
            if (_isDisposed)
            {
                return;
            }

            _passed ??= Stopwatch.GetElapsedTime(_began).TotalSeconds > _limits.Seconds ? _limits.TimePassed
                : BytesOnDisk() > _limits.DiskBytes ? _limits.DiskPassed
                : null;
            if (_passed is not null || _cancellation.IsCancellationRequested)
            {
                Connection.NativeConnection.Interrupt();
            }
        }
    }

    private long BytesOnDisk()
    {
        try
        {
            return new DirectoryInfo(_folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
        }
        catch (IOException)
        {
            // A file went while it was counted. The next look sees the rest.
            return 0;
        }
    }
}
