using System.Diagnostics.CodeAnalysis;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A compartment, or the root, with its tenancy.</summary>
internal sealed record NamedCompartment(ScenarioTenancy Tenancy, string Id);

/// <summary>Exactly one of a user, a workspace, a service, a resource and a group's new member, with the tenancy that it acts from.</summary>
internal sealed record NamedPrincipal(
    ScenarioTenancy Tenancy, ScenarioUser? User = null, ScenarioWorkspace? Workspace = null, string? Service = null, CallingResource? Resource = null, ScenarioGroup? Group = null);

/// <summary>
/// Resolves the names that commands and policy tests use. They belong to the first tenancy unless they start with
/// <c>TENANCY/</c>.
/// </summary>
internal sealed class ScenarioNames(Scenario scenario)
{
    /// <summary>Finds <c>tenancy</c>, or a path from the root such as <c>data:dev</c>.</summary>
    public bool TryCompartment(string name, [NotNullWhen(true)] out NamedCompartment? compartment, [NotNullWhen(false)] out string? error)
    {
        (compartment, error) = Find(name, (tenancy, path) => tenancy.CompartmentId(path).Select(id => new NamedCompartment(tenancy, id)));
        if (compartment is null && scenario.Tenancies.FirstOrDefault(tenancy => Lookup.Same(tenancy.Name, name)) is { } meant)
        {
            error = $"{Wording.Quote(name)} is a tenancy; its root compartment is {Wording.Quote($"{meant.Name}/{Lookup.Root}")}";
        }

        return compartment is not null;
    }

    /// <summary>Finds <c>USER</c>, <c>group:NAME</c>, <c>workspace:NAME</c>, <c>resource:NAME</c> or <c>service:NAME</c>.</summary>
    public bool TryPrincipal(string name, [NotNullWhen(true)] out NamedPrincipal? principal, [NotNullWhen(false)] out string? error)
    {
        (principal, error) = Find(name, FindPrincipal);
        return principal is not null;
    }

    /// <summary>The text with its placeholders replaced, or null once each bad one has been reported with its offset.</summary>
    public string? Expand(string text, Action<int, string> report, ScenarioTenancy? home = null) =>
        new Placeholders(scenario.Tenancies).Expand(text, home ?? scenario.Tenancies[0], report)?.Text;

    private Found<T> Find<T>(string name, Func<ScenarioTenancy, string, Found<T>> find)
        where T : class
    {
        // A tenancy's name has no colon, so a slash after one is part of a workspace's name.
        if (name.Split('/', 2) is not [var prefix, var rest] || prefix.Contains(':'))
        {
            var found = find(scenario.Tenancies[0], name);
            return found.Value is null && scenario.Tenancies.FirstOrDefault(other => find(other, name).Value is not null) is { } owner
                ? new(null, $"{Wording.Quote(name)} is not in the first tenancy; did you mean {Wording.Quote($"{owner.Name}/{name}")}?")
                : found;
        }

        var tenancy = Lookup.ByName(scenario.Tenancies, one => one.Name, prefix, "there is no tenancy");
        if (scenario.Tenancies[0].Domain(prefix).Value is not null && tenancy.Then(named => find(named, rest)).Value is null)
        {
            return find(scenario.Tenancies[0], name);
        }

        var withColons = name.Replace('/', ':');
        return tenancy.Value is null && find(scenario.Tenancies[0], withColons).Value is not null
            ? new(null, $"there is no tenancy {Wording.Quote(prefix)}; did you mean {Wording.Quote(withColons)}?")
            : tenancy.Then(named => find(named, rest));
    }

    private static Found<NamedPrincipal> FindPrincipal(ScenarioTenancy tenancy, string name)
    {
        if (name.Split(':', 2) is not [var kind, var rest])
        {
            return tenancy.User(name) is { Value: null } && OtherKindNamed(tenancy, name) is { } meant
                ? new(null, $"{tenancy.HasNo("user")} {Wording.Quote(name)}; did you mean {Wording.Quote(meant)}?")
                : tenancy.User(name).Select(user => new NamedPrincipal(tenancy, User: user));
        }

        return Lookup.ByName(["workspace", "service", "resource", "group"], known => known, kind, "there is no kind of principal").Then(known => known switch
        {
            "workspace" => tenancy.Workspace(rest).Select(workspace => new NamedPrincipal(tenancy, Workspace: workspace)),
            "resource" => tenancy.Resource(rest).Select(resource => new NamedPrincipal(tenancy, Resource: resource)),
            "group" => tenancy.Group(rest).Select(group => new NamedPrincipal(tenancy, Group: group)),
            _ when string.IsNullOrWhiteSpace(rest) => new(null, "name the service, as in `service:dataintegration`"),
            _ => new(new NamedPrincipal(tenancy, Service: rest), null),
        });
    }

    private static string? OtherKindNamed(ScenarioTenancy tenancy, string name) =>
        tenancy.Workspace(name).Value is { } workspace ? $"workspace:{workspace.Name}"
        : tenancy.Resource(name).Value is { } resource ? $"resource:{resource.Name}"
        : tenancy.Group(name).Value is { } group ? $"group:{group.Label}"
        : null;
}
