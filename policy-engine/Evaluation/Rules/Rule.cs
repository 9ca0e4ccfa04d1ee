namespace DisEmulator.Policy;

/// <summary>A statement, bound to the tenancy that holds it.</summary>
internal sealed class Rule(TenancyIndex owner, PolicyDocument policy, int index, string text, AccessStatement statement)
{
    /// <summary>Null for a list of permissions, and for a type that the catalog lacks.</summary>
    public ResourceType? Type { get; } = statement.Grant is VerbGrant grant ? ResourceCatalog.FindType(grant.ResourceType.Text) : null;

    public TenancyIndex Owner => owner;

    public PolicyDocument Policy => policy;

    /// <summary>Its place in the policy, from zero.</summary>
    public int Index => index;

    public string Text => text;

    public AccessStatement Statement => statement;

    public required Key[] Subjects { get; init; }

    /// <summary>The tenancy that an admit lets callers in from, if it names one.</summary>
    public required string? OriginId { get; init; }

    /// <summary>Null if the location cannot be found.</summary>
    public required Key? Place { get; init; }

    /// <summary>Why the cloud would refuse to save the statement, which then has no effect.</summary>
    public required IReadOnlyList<BindingFault> Faults { get; init; }

    public Test? Condition => statement.Condition is null ? null : field ??= Test.Compile(statement.Condition, owner);

    /// <summary>Whether it gives this permission, or for a deny, takes it.</summary>
    public bool Covers(Permission permission) => statement.Grant switch
    {
        // Whoever is denied a part of "manage compartments" no longer manages all resources, and so cannot move one.
        VerbGrant when statement.IsDeny && permission.Type == ResourceCatalog.AllResources => Type?.Name is "compartments" or "all-resources",
        VerbGrant grant => (statement.IsDeny ? permission.Verb >= grant.Verb : permission.Verb <= grant.Verb)
            && (Type?.Includes(permission) == true || (permission.Index < 0 && (Type == ResourceCatalog.AllResources || grant.ResourceType.Is(permission.Type.Name)))),
        PermissionGrant list => list.Permissions.Any(name => name.Is(permission.Name)),
        _ => false,
    };

    /// <summary>A condition that cannot be evaluated stops an allow, and does not stop a deny.</summary>
    public bool ConditionHolds(in Facts facts) => Condition is not { } test || test.Evaluate(facts) >= (statement.IsDeny ? Truth.Unknown : Truth.True);
}
