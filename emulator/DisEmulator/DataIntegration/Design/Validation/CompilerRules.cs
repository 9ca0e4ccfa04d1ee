using DisEmulator.DataIntegration.Runs;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>What the compiler of runs finds in a data flow or a user-defined function, before there are any rows.</summary>
internal static class CompilerRules
{
    /// <summary>What <see cref="GraphRules"/> has already called unfinished.</summary>
    private static readonly string[] _unfinished = ["TOO_FEW_INPUTS", "NO_CONDITION", "NO_OPERATOR"];

    /// <param name="flow">The data flow.</param>
    /// <param name="task">The task that it was reached from, whose parameters and bindings it can use.</param>
    /// <param name="functions">Those that it may call.</param>
    public static IEnumerable<Finding> OfDataFlow(Subject flow, JsonObject? task, IEnumerable<LibraryFunction> functions)
    {
        var values = ParameterValues.Unwrap(task.At("configProviderDelegate", "bindings"));
        var (faults, notes) = new Flow(flow.Json, Context(functions) with { Task = task, Values = values }).Check();
        return faults
            .Select(fault => Of(flow, fault, fault.Node))
            .Concat(notes.Select(note => flow.Warning(note.Code, $"has a doubtful step, {note.Node.Name}: {note.Clause}", note.Node)))
            .Where(finding => !_unfinished.Contains(finding.Code))
            .OrderByDescending(finding => finding.StopsPublishing);
    }

    public static IEnumerable<Finding> OfFunction(Subject function, IEnumerable<LibraryFunction> functions)
    {
        var (faults, unused) = FunctionCheck.Of(function.Json, Context(functions));
        return faults.Select(fault => Of(function, fault, node: null)).Concat(unused.Select(name => function.Warning("UNUSED_ARGUMENT", $"never uses its argument {name}")));
    }

    private static FlowContext Context(IEnumerable<LibraryFunction> functions) => new(DateTimeOffset.UnixEpoch) { IsDesignTime = true, Functions = functions };

    private static Finding Of(Subject subject, FlowException fault, FlowNode? node) => fault.IsUnsupported
        ? subject.Warning(fault.Code, $"may be right, but the emulator cannot run {node?.Name ?? "it"}: {fault.Clause}", node)
        : subject.Error(fault.Code, $"has a fault{(node is null ? "" : $" in {node.Name}")}: {fault.Clause}", node) with
        {
            StopsPublishing = fault.Code == FlowException.BadExpression,
        };
}
