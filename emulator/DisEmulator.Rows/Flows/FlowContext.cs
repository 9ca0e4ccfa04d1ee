using System.Text.Json.Nodes;

namespace DisEmulator.Rows.Flows;

/// <summary>What a flow is given from outside.</summary>
/// <param name="Now">The time of the run.</param>
internal sealed record FlowContext(DateTimeOffset Now)
{
    /// <summary>The task that runs the flow. Its parameters add to the flow's, and a data loader task has maps of its own.</summary>
    public JsonObject? Task { get; init; }

    /// <summary>The plain values of parameters by name, those of <c>SYS.</c> too. A parameter that is left out has its default.</summary>
    public JsonObject Values { get; init; } = [];

    /// <summary>True where a flow is only checked, so that a parameter may still lack its value.</summary>
    public bool IsDesignTime { get; init; }

    /// <summary>It is read only if an expression calls a function that is not built in.</summary>
    public IEnumerable<LibraryFunction> Functions { get; init; } = [];
}

/// <summary>A user-defined function as the API has it, with the identifier of its library.</summary>
internal sealed record LibraryFunction(string? Library, JsonObject Json);
