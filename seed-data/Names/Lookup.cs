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

    /// <summary>The first item with this name. A failure reads: "<paramref name="missing"/> `name`; did you mean ...?".</summary>
    public static Found<T> ByName<T>(IEnumerable<T> items, Func<T, string> nameOf, string name, string missing)
        where T : class =>
        items.FirstOrDefault(item => Same(nameOf(item), name)) is { } found
            ? new(found, null)
            : new(null, $"{missing} {Wording.Quote(name)}{Wording.Hint(name, items.Select(nameOf))}");

    public static Found<ScenarioUser> User(this ScenarioTenancy tenancy, string name) =>
        ByName(tenancy.Users, user => user.Name, name, tenancy.HasNo("user"));

    public static Found<ScenarioGroup> Group(this ScenarioTenancy tenancy, string name) =>
        ByName(tenancy.Groups, group => group.Name, name, tenancy.HasNo("group"));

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
}
