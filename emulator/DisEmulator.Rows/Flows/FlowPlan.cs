using DisEmulator.Rows.Flows.Sql;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Flows;

/// <summary>A flow as SQL, for one run: attach it to a connection, run its setup in order, and then write each target.</summary>
/// <param name="counter">Filled as the SQL runs.</param>
/// <param name="outlets">Each output, with the number of the counter that tells its rows.</param>
internal sealed class FlowPlan(RowCounter counter, IReadOnlyList<(OperatorRows Outlet, int Counter)> outlets)
{
    /// <summary>Statements that fill temporary tables.</summary>
    public required IReadOnlyList<FlowStatement> Setup { get; init; }

    /// <summary>In their load order.</summary>
    public required IReadOnlyList<TargetRows> Targets { get; init; }

    /// <summary>Sentences for the run's log.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>Gives the connection's database the function that counts rows as they pass.</summary>
    public void Attach(DuckDBConnection connection) => counter.Attach(connection);

    /// <summary>The rows out of each operator that leads to a target, once the targets are written.</summary>
    public IReadOnlyList<OperatorRows> Counts() => [.. outlets.Select(one => one.Outlet with { Rows = counter[one.Counter] })];
}

/// <summary>SQL, and the operator to name if it fails.</summary>
internal sealed record FlowStatement(string OperatorName, string Sql);

/// <summary>The rows that left an operator. A split has an entry for each linked port.</summary>
internal sealed record OperatorRows(string Name, string Type, string? Port, long Rows);
