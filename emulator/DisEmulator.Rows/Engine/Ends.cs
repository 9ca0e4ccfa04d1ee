using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Engine;

/// <summary>Files or a table that a flow reads.</summary>
internal interface IRowSource
{
    /// <param name="session">Where its query will run.</param>
    /// <param name="mayTrust">Whether a file that looks regular may go to DuckDB unread. If it is not, the query fails.</param>
    /// <exception cref="RowsException">The rows cannot be read.</exception>
    SourceRows Read(Session session, bool mayTrust);

    /// <summary>Gives a failure of the query the user's name for the file that caused it. Null if it was none of this source's.</summary>
    RowsException? Claim(RowsException failure) => null;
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
