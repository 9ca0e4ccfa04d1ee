using System.Runtime.CompilerServices;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>What a name stands for, or the message that says why it stands for nothing.</summary>
internal readonly record struct Found<T>(T? Value, string? Error)
    where T : class
{
    public Found<TNext> Then<TNext>(Func<T, Found<TNext>> next)
        where TNext : class => Value is null ? new(null, Error) : next(Value);

    public Found<TNext> Select<TNext>(Func<T, TNext> next)
        where TNext : class => Then(value => new Found<TNext>(next(value), null));
}

/// <summary>Finds things by name, blind to case as the cloud's Identity service is.</summary>
internal static class Lookup
{
    /// <summary>The name of the root compartment in a path.</summary>
    public const string Root = "tenancy";

    // Thousands of users each name several of thousands of groups.
    private static readonly ConditionalWeakTable<object, object> _byName = [];

    /// <summary>The first item with this name. A failure reads: "<paramref name="missing"/> `name`; did you mean ...?".</summary>
    public static Found<T> ByName<T>(IEnumerable<T> items, Func<T, string> nameOf, string name, string missing)
        where T : class =>
        items.FirstOrDefault(item => Same(nameOf(item), name)) is { } found
            ? new(found, null)
            : new(null, $"{missing} {Wording.Quote(name)}{Wording.Hint(name, items.Select(nameOf))}");

    public static Found<ScenarioUser> User(this ScenarioTenancy tenancy, string name) => tenancy.Member(tenancy.Users, name, "user");

    public static Found<ScenarioGroup> Group(this ScenarioTenancy tenancy, string name, string home = IdentityDomain.DefaultName) =>
        tenancy.Member(tenancy.Groups, name, "group", home);

    public static Found<ScenarioDynamicGroup> DynamicGroup(this ScenarioTenancy tenancy, string name) => tenancy.Member(tenancy.DynamicGroups, name, "dynamic group");

    public static Found<ScenarioDomain> Domain(this ScenarioTenancy tenancy, string name) =>
        ByName(tenancy.DomainsWithDefault, domain => domain.Name, name, tenancy.HasNo("domain"));

    public static Found<CallingResource> Resource(this ScenarioTenancy tenancy, string name) =>
        ByName(tenancy.Resources, resource => resource.Name, name, tenancy.HasNo("resource"));

    /// <summary>
    /// What <c>DOMAIN/NAME</c> or <c>NAME</c> means. A name alone is that of the home domain's member, or else of the only one that has it.
    /// </summary>
    /// <param name="name">As it was written.</param>
    /// <param name="named">Gives all that have a name, in any domain.</param>
    /// <param name="domainOf">Gives the name of a member's domain.</param>
    /// <param name="home">The domain that needs no mention.</param>
    public static T? InDomains<T>(string name, Func<string, IEnumerable<T>> named, Func<T, string> domainOf, string home = IdentityDomain.DefaultName)
        where T : class
    {
        if (name.Split('/', 2) is [var domain, var rest] && named(rest).FirstOrDefault(one => Same(domainOf(one), domain)) is { } qualified)
        {
            return qualified;
        }

        var namesakes = named(name).ToList();
        return namesakes is [var only] ? only : namesakes.Find(one => Same(domainOf(one), home));
    }

    public static Found<ScenarioWorkspace> Workspace(this ScenarioTenancy tenancy, string name) =>
        ByName(tenancy.Workspaces, workspace => workspace.Name, name, tenancy.HasNo("workspace"));

    /// <summary>The id of a compartment, given <c>tenancy</c>, a path from the root or that id.</summary>
    public static Found<string> CompartmentId(this ScenarioTenancy tenancy, string path)
    {
        if (Same(path, Root) || path == tenancy.Id)
        {
            return new(tenancy.Id, null);
        }

        if (tenancy.Compartments.FirstOrDefault(c => Same(c.Path, path) || c.Id == path) is { } found)
        {
            return new(found.Id, null);
        }

        // The usual slips are a path that starts half way down, and one with slashes.
        var end = ":" + path.Replace('/', ':');
        var hint = tenancy.Compartments.FirstOrDefault(c => $":{c.Path}".EndsWith(end, StringComparison.OrdinalIgnoreCase)) is { } deeper
            ? $"; did you mean {Wording.Quote(deeper.Path)}?"
            : Wording.Hint(path, tenancy.Compartments.Select(c => c.Path).Prepend(Root));
        return new(null, $"{tenancy.HasNo("compartment")} {Wording.Quote(path)}{hint}");
    }

    public static string HasNo(this ScenarioTenancy tenancy, string what) => $"tenancy {Wording.Quote(tenancy.Name)} has no {what}";

    public static bool Same(string a, string b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    private static Found<T> Member<T>(this ScenarioTenancy tenancy, IReadOnlyList<T> members, string name, string kind, string home = IdentityDomain.DefaultName)
        where T : DomainMember
    {
        var byName = (ILookup<string, T>)_byName.GetValue(members, _ => members.ToLookup(member => member.Name, StringComparer.OrdinalIgnoreCase));
        return InDomains(name, wanted => byName[wanted], member => member.Domain, home) is { } found ? new(found, null)
            : byName[name].FirstOrDefault() is { } one ? new(null, $"several domains have a {kind} {Wording.Quote(name)}; write one as {Wording.Quote(one.Label)}")
            : byName[name.Split('/', 2)[^1]].FirstOrDefault() is { } meant ? new(null, $"{tenancy.HasNo(kind)} {Wording.Quote(name)}; did you mean {Wording.Quote(meant.Label)}?")
            : ByName(members, member => member.Label, name, tenancy.HasNo(kind));
    }
}
