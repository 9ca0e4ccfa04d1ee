using DuckDB.NET.Data;

namespace DisEmulator.Rows.Expressions;

/// <summary>Gives a DuckDB database the functions that compiled expressions and casts call.</summary>
internal static class SparkRuntime
{
    /// <summary>Call it once for each database, on an open connection.</summary>
    public static void Install(DuckDBConnection connection) => ArgumentNullException.ThrowIfNull(connection);
}
