using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Engine;

/// <summary>Files or a table that a flow reads.</summary>
internal interface IRowSource
{
    /// <param name="session">Where its query will run.</param>
    /// <param name="mayTrust">Whether a file that looks regular may go to DuckDB unread. If it is not, the query fails.</param>
    /// <exception cref="RowsException">The rows cannot be read.</exception>
    SourceRows Read(Session session, bool mayTrust);

    /// <summary>After a query has failed: the fault of one of this source's files, which the query's own error would not name.</summary>
    RowsException? FindFault(Session session) => null;
}

/// <summary>A file or a table that a flow writes. What is written stays in the session's folder.</summary>
internal interface IRowTarget
{
    /// <summary>The columns that the rows must have; null if it takes any.</summary>
    IReadOnlyList<StructField>? Columns { get; }

    /// <returns>The number of rows written.</returns>
    /// <exception cref="RowsException">The target does not take these rows.</exception>
    long Write(Session session, TargetRows rows);
}

/// <summary>A target that exists and is to be left alone. Its rows still flow, so that they are counted and their errors show.</summary>
internal sealed class IgnoredTarget : IRowTarget
{
    public IReadOnlyList<StructField>? Columns => null;

    public long Write(Session session, TargetRows rows)
    {
        session.Execute($"SELECT count(*) FROM {rows.Rows.Table()}");
        return 0;
    }
}
