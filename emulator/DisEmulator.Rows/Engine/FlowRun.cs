using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Flows.Graph;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Engine;

/// <summary>What a flow did.</summary>
/// <param name="Written">The rows of all its targets together.</param>
/// <param name="Operators">The rows out of each operator.</param>
internal sealed record FlowResult(long Written, IReadOnlyList<OperatorRows> Operators);

/// <summary>Runs a flow in a session: sources in, targets out.</summary>
internal static class FlowRun
{
    /// <inheritdoc cref="IRowSource.Read"/>
    /// <exception cref="FlowException">It failed. The cause is the operator's, also where that is a file or a limit.</exception>
    /// <exception cref="IrregularFileException">A file was trusted in vain. Run the flow again, in a new session, without trust.</exception>
    public static FlowResult Run(
        Session session, Flow flow, IReadOnlyDictionary<FlowEnd, IRowSource> sources, IReadOnlyDictionary<FlowEnd, IRowTarget> targets, bool mayTrust)
    {
        T As<T>(FlowNode node, Func<T> step)
        {
            try
            {
                return step();
            }
            catch (RowsException e) when (mayTrust && e.Message.StartsWith("CSV Error", StringComparison.Ordinal))
            {
                throw new IrregularFileException(e);
            }
            catch (RowsException e)
            {
                var (blamed, fault) = sources.Where(_ => e.InnerException is DuckDBException)
                    .Select(source => (source.Key.Node, Fault: source.Value.FindFault(session))).FirstOrDefault(found => found.Fault is not null);
                throw Failure((fault ?? e).Message.TrimEnd('.'), (fault ?? e).IsUnsupported).In(fault is null ? node : blamed);
            }
            catch (ExpressionException e)
            {
                throw Failure(e.Message, e.IsUnsupported).In(node);
            }
        }

        var plan = flow.Plan(end => As(end.Node, () => sources[end].Read(session, mayTrust)), end => targets[end].Columns);
        session.Notes.AddRange(plan.Notes);
        plan.Attach(session.Connection);
        foreach (var statement in plan.Setup)
        {
            As(flow.Graph.Nodes.First(node => node.Name == statement.OperatorName), () => session.Execute(statement.Sql));
        }

        var written = plan.Targets.Sum(rows => As(rows.End.Node, () =>
        {
            var count = targets[rows.End].Write(session, rows);
            session.CheckNow();
            return count;
        }));
        return new FlowResult(written, plan.Counts());
    }

    private static FlowException Failure(string clause, bool isUnsupported) => isUnsupported ? FlowException.Unsupported(clause) : new("FAILED", clause);
}

/// <summary>DuckDB refused a CSV file that Spark would read, such as one with ragged rows.</summary>
internal sealed class IrregularFileException(Exception cause) : Exception(cause.Message, cause);
