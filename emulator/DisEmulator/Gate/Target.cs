namespace DisEmulator.Gate;

/// <summary>Where a call is aimed: the compartment, and the values of its <c>target.*</c> variables.</summary>
internal sealed record Target(string CompartmentId, IReadOnlyList<Variable> Variables)
{
    /// <summary>Decides this operation here instead of the call's own, as for the source of a copy.</summary>
    public Operation? Operation { get; init; }

    /// <summary>The one permission to check, where the operation's depends on state.</summary>
    public string? Permission { get; init; }

    /// <summary>What is meant, if the emulator does not know its compartment and <see cref="CompartmentId"/> only stands in for that.</summary>
    public string? Unknown { get; init; }

    /// <summary>A target with those of the variables that have a value and that the operation carries.</summary>
    public static Target For(Operation operation, string compartmentId, params ReadOnlySpan<(string Name, string? Value)> candidates)
    {
        var variables = new List<Variable>(candidates.Length);
        foreach (var (name, value) in candidates)
        {
            if (!string.IsNullOrEmpty(value) && operation.Carries(name))
            {
                variables.Add(new Variable(name, value));
            }
        }

        return new Target(compartmentId, variables) { Operation = operation };
    }
}
