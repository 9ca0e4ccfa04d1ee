using System.Text;

namespace DisEmulator.SeedData;

/// <summary>Finds the id of a thing outside the text being read, or returns null. The tenancy is null where none was named.</summary>
internal delegate string? PlaceholderFallback(string kind, string? tenancy, string name);

/// <summary>Replaces <c>${kind:NAME}</c> with an id. Another tenancy's thing is <c>${kind:TENANCY/NAME}</c>.</summary>
internal sealed class Placeholders(IReadOnlyList<ScenarioTenancy> tenancies, PlaceholderFallback? fallback = null)
{
    private static readonly string[] _kinds =
    [
        "tenancy", "compartment", "domain", "group", "dynamicGroup", "user", "resource", "secret", "tagNamespace", "subnet",
        "workspace", "application", "project", "folder",
    ];

    /// <summary>The text with its placeholders replaced, or null once each one that stands for nothing has been reported.</summary>
    /// <param name="text">A statement, a matching rule or the value of a variable.</param>
    /// <param name="home">The tenancy that names without a prefix belong to.</param>
    /// <param name="report">Takes the placeholder's offset in the text, and the message.</param>
    public ExpandedText? Expand(string text, ScenarioTenancy home, Action<int, string> report) => Expand(text, inside => Resolve(inside, home), report);

    /// <summary>The same, with another way to find what the inside of a placeholder stands for.</summary>
    public static ExpandedText? Expand(string text, Func<string, Found<string>> resolve, Action<int, string> report)
    {
        var result = new StringBuilder(text.Length);
        List<ExpandedText.Replacement> replacements = [];
        var (position, failed) = (0, false);
        while (text.IndexOf("${", position, StringComparison.Ordinal) is >= 0 and var start)
        {
            var end = text.IndexOf('}', start) + 1;
            if (end == 0)
            {
                report(start, "this placeholder has no closing `}`");
                return null;
            }

            var found = resolve(text[(start + 2)..(end - 1)]);
            if (found.Error is { } error)
            {
                report(start, error);
                failed = true;
            }

            result.Append(text, position, start - position).Append(found.Value);
            replacements.Add(new(start, end, result.Length));
            position = end;
        }

        return failed ? null : new ExpandedText(result.Append(text, position, text.Length - position).ToString(), replacements);
    }

    /// <summary>The id that the inside of a placeholder, such as <c>group:acme/developers</c>, stands for.</summary>
    public Found<string> Resolve(string placeholder, ScenarioTenancy home)
    {
        if (placeholder.Split(':', 2, StringSplitOptions.TrimEntries) is not [var kind, var name])
        {
            return new(null, $"{Wording.Quote($"${{{placeholder}}}")} is not a placeholder; write it like `${{workspace:NAME}}`");
        }

        // A principal takes the prefix before its kind, as in "acme/workspace:sales", so that form is understood too.
        if (kind.Split('/') is [var prefix, var bareKind])
        {
            (kind, name) = (bareKind, $"{prefix}/{name}");
        }

        return Lookup.ByName(_kinds, known => known, kind, "there is no kind of placeholder").Then(known => Resolve(known, name, home));
    }

    private Found<string> Resolve(string kind, string name, ScenarioTenancy home)
    {
        if (kind == "tenancy")
        {
            return OrFallback(Tenancy(name).Select(tenancy => tenancy.Id), kind, null, name);
        }

        var atHome = Find(kind, name, home);
        if (atHome.Value is not null || name.Split('/', 2) is not [var prefix, var rest] || (home.Domain(prefix).Value is not null && Tenancy(prefix).Value is null))
        {
            return atHome;
        }

        if (kind is "application" or "project" or "folder" && (!rest.Contains('/') || home.Workspace(prefix).Value is not null))
        {
            return Tenancy(prefix).Value is { } other && rest.Contains('/') ? Find(kind, rest, other) : atHome;
        }

        return Tenancy(prefix) is { Value: { } named } ? Find(kind, rest, named) : OrFallback(new(null, Tenancy(prefix).Error), kind, prefix, rest);
    }

    private Found<string> OrFallback(Found<string> found, string kind, string? tenancy, string name) =>
        found.Value is not null || fallback is null ? found
        : fallback(kind, tenancy, name) is { } id ? new(id, null)
        : tenancy is null ? new(null, $"there is no tenancy {Wording.Quote(name)}")
        : new(null, $"there is no {kind} {Wording.Quote(name)} in a tenancy {Wording.Quote(tenancy)}");

    private Found<ScenarioTenancy> Tenancy(string name) => Lookup.ByName(tenancies, tenancy => tenancy.Name, name, "there is no tenancy");

    private static Found<string> Find(string kind, string name, ScenarioTenancy tenancy) => kind switch
    {
        "compartment" => tenancy.CompartmentId(name),
        "group" => tenancy.Group(name).Select(group => group.Id),
        "user" => tenancy.User(name).Select(user => user.Id),
        "workspace" => tenancy.Workspace(name).Select(workspace => workspace.Id),
        "dynamicGroup" => tenancy.DynamicGroup(name).Select(group => group.Id),
        "domain" => tenancy.Domain(name).Select(domain => domain.Id),
        "resource" => tenancy.Resource(name).Select(resource => resource.Id),
        "secret" => Lookup.ByName(tenancy.Secrets, secret => secret.Name, name, tenancy.HasNo("secret")).Select(secret => secret.Id),
        "tagNamespace" => Lookup.ByName(tenancy.TagNamespaces, space => space.Name, name, tenancy.HasNo("tag namespace")).Select(space => space.Id),
        "subnet" => Lookup.ByName(tenancy.Subnets, subnet => subnet.Name, name, tenancy.HasNo("subnet")).Select(subnet => subnet.Id),
        _ when name.LastIndexOf('/') is >= 0 and var slash =>
            tenancy.Workspace(name[..slash]).Then(workspace => FindKey(kind, name[(slash + 1)..], workspace)),
        _ => new(null, $"name the workspace too, as in `${{{kind}:WORKSPACE/IDENTIFIER}}`"),
    };

    /// <summary>The key of a workspace's "project", "folder" or "application".</summary>
    public static Found<string> FindKey(string kind, string name, ScenarioWorkspace workspace)
    {
        var outline = workspace.Outline;
        List<(string Path, NamedObject Item)> all = kind == "folder"
            ? [.. outline.Projects.SelectMany(project => project.Descendants())]
            : [.. (kind == "project" ? outline.Projects : outline.Applications).Select(item => (item.Identifier, item))];
        var matches = all.FindAll(one => Lookup.Same(one.Path, name) || Lookup.Same(one.Item.Identifier, name));
        var owner = $"workspace {Wording.Quote(workspace.Name)}";
        return (matches.Count > 0 ? matches : all.FindAll(one => Lookup.Same(one.Item.Name, name))) switch
        {
            [var only] => new(only.Item.Key, null),
            [] => new(null, $"{owner} names no {kind} {Wording.Quote(name)}{Wording.Hint(name, all.Select(one => one.Item.Identifier))}"),
            [var first, ..] => new(null, $"{owner} has more than one {kind} {Wording.Quote(name)}; write one as {Wording.Quote(first.Path)}"),
        };
    }
}
