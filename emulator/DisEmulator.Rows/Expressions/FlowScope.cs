namespace DisEmulator.Rows.Expressions;

/// <summary>What an expression of a data flow can see. An <see cref="ExpressionException"/> from here is given its position.</summary>
internal abstract class FlowScope
{
    /// <summary>The time of the run, for <c>CURRENT_DATE</c> and <c>CURRENT_TIMESTAMP</c>.</summary>
    public abstract DateTimeOffset Now { get; }

    /// <summary>The dotted names of the columns, from which the nearest to an unknown one is taken.</summary>
    public abstract IEnumerable<string> ColumnNames { get; }

    public virtual IEnumerable<string> ParameterNames => [];

    /// <summary>The column that <c>%MACRO_INPUT%</c> stands for, in a bulk expression.</summary>
    public virtual SqlValue? MacroInput => null;

    /// <summary>The column that a dotted path begins with; null if there is none. Throws if there are several.</summary>
    public abstract ColumnMatch? FindColumn(IReadOnlyList<string> path);

    /// <summary>The value of <c>$NAME</c> or <c>${NAME}</c>, or of a path that is no column, such as <c>SYS.TASK_NAME</c>.</summary>
    public virtual SqlValue? FindParameter(string name) => null;

    /// <summary>The user-defined function of this name, which may be dotted: <c>LIBRARY.FUNCTION</c>.</summary>
    public virtual UserFunction? FindFunction(string name) => null;

    /// <summary>
    /// A BIGINT column that counts the incoming rows from 0. It is asked for only where it is needed: by <c>ROWID()</c>,
    /// and to break ties in a window or in <c>LISTAGG</c>. Null where rows have no order, as in a join's condition.
    /// </summary>
    public virtual string? RowOrdinal() => null;
}

/// <summary>A column, and how many parts of the path named it. The other parts are its members.</summary>
internal sealed record ColumnMatch(SqlValue Column, int Parts);

/// <summary>One expression over <c>$ARGUMENT</c>s. Arguments and the result are cast to the types that are declared.</summary>
internal sealed record UserFunction(string Name, IReadOnlyList<UserArgument> Arguments, string Body, DataType? Result = null);

internal sealed record UserArgument(string Name, DataType? Type = null);
