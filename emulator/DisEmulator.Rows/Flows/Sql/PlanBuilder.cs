using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;

namespace DisEmulator.Rows.Flows.Sql;

/// <summary>Makes the slots, the counters and the temporary tables of one plan.</summary>
internal sealed class PlanBuilder
{
    private const int MaxSlots = 100_000;

    private static int _plans;

    // Several plans may share a database, as the loads of a data loader task do.
    private readonly string _prefix = $"flow{(uint)Interlocked.Increment(ref _plans)}";
    private readonly List<(string OperatorName, string Table, Stage Content)> _tables = [];
    private int _slots;
    private int _counters;

    public IReadOnlyList<FlowStatement> Setup() =>
        [.. _tables.Select(table => new FlowStatement(table.OperatorName, $"CREATE TEMP TABLE {table.Table} AS FROM {table.Content.From}"))];

    public RowCounter Counter() => new($"{_prefix}_count", _counters);

    public Slot Slot(SqlValue definition, params IReadOnlyList<Slot> needs) => ++_slots <= MaxSlots
        ? new($"col{_slots}", definition, needs)
        : throw FlowException.Unsupported($"the flow has more than the emulator's limit of {MaxSlots} columns in all");

    /// <summary>A new slot with the value of another, cast to a type if one is given.</summary>
    /// <exception cref="FlowException">Spark has no such cast.</exception>
    public Slot Copy(Column column, DataType? type = null)
    {
        try
        {
            return Slot(Casts.To(column.Slot.Value, type ?? column.Type), column.Slot);
        }
        catch (ExpressionException e)
        {
            var clause = $"the column {column.Path} is {column.Type}, which cannot be cast to {type}";
            throw e.IsUnsupported ? FlowException.Unsupported($"{clause} by the emulator") : new FlowException("TYPE_MISMATCH", clause);
        }
    }

    /// <summary>Counts a stage's rows from 0. DuckDB reads them on one thread to do so, but only if the slot is used.</summary>
    public Slot Ordinal() => Slot(new SqlValue("(row_number() OVER () - 1)", DataType.Long));

    /// <summary>The same rows in a table, which can be read any number of times.</summary>
    public Stage Stored(Stage stage, string operatorName)
    {
        if (stage.IsStored)
        {
            return stage;
        }

        _tables.Add((operatorName, $"{_prefix}_rows{_tables.Count}", stage));
        return Stage.Table(_tables[^1].Table, stage);
    }

    /// <summary>
    /// Keeps the rows for which a condition is true, and counts them as they pass. The call stands in a query of its own,
    /// where DuckDB's optimizer neither moves it nor moves a later condition below it.
    /// </summary>
    /// <param name="stage">The rows.</param>
    /// <param name="condition">SQL whose slots are marked as used; null keeps all rows.</param>
    public Stage Counted(Stage stage, string? condition = null)
    {
        var counter = _counters++;
        var keeps = Slot(new SqlValue($"{_prefix}_count({counter}, {(condition is null ? "true" : $"coalesce({condition}, false)")})", DataType.Boolean));
        var marked = stage.With(keeps);
        keeps.Use();
        return Stage.Query([marked], stage.Slots, [], () => $"{marked.From} WHERE {keeps.Name}", counter);
    }
}
