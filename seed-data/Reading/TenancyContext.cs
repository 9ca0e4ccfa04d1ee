namespace DisEmulator.SeedData;

/// <summary>What the readers of one tenancy's parts share. <see cref="Tenancy"/> grows as each part is read.</summary>
internal sealed class TenancyContext(InputMap map, ScenarioTenancy tenancy, DerivedIds ids, UniqueValues usedIds)
{
    private const int MaxIdLength = 255;

    public InputMap Map => map;

    public DerivedIds Ids => ids;

    public ScenarioTenancy Tenancy { get; set; } = tenancy;

    /// <summary>The region as it stands in the ids of regional resources.</summary>
    public required string RegionInIds { get; init; }

    public List<Item> Items(string key, string kind, int max, NameRule rule, params string[] keys) =>
        Item.ReadAll(map.List(key, max), kind, rule, keys);

    public string Id(Item item, string type, bool regional = false) => Id(item, type, item.Name, regional);

    public string Id(Item item, string type, string name, bool regional = false) =>
        IdOr(item, type, ids.Ocid(type, name, regional ? RegionInIds : ""));

    /// <summary>The id that the item gives, or else this one.</summary>
    public string IdOr(Item item, string type, string derived) => ReadId(item, type, derived, usedIds);

    /// <summary>The id of the compartment that the item names, which is the root unless set; null if there is no such one.</summary>
    public string? CompartmentId(Item item) =>
        item.Map.Text("compartment") is { } path ? Resolve(Tenancy.CompartmentId(path), item.Map["compartment"]!) : Tenancy.Id;

    public static T? Resolve<T>(Found<T> found, InputNode node)
        where T : class
    {
        if (found.Error is { } error)
        {
            node.Report(error);
        }

        return found.Value;
    }

    public static bool IsOcid(string id) => id.Length <= MaxIdLength && id.Split('.') is ["ocid1", _, { Length: > 0 }, _, .., { Length: > 0 }] and { Length: <= 6 }
        && id.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '.' or '-' or '_');

    public static string ReadId(Item item, string type, string derived, UniqueValues usedIds)
    {
        var id = item.Map.Text("id") ?? derived;
        var parts = id.Split('.');
        if (!IsOcid(id))
        {
            item.Map.Report("id", $"{Wording.Quote(id)} is not an OCID; write one in lower case like `{derived[..^52]}`, or leave `id` out");
            return derived;
        }

        if (parts[1] != type)
        {
            item.Map.Report("id", $"this id is of the type {Wording.Quote(parts[1])}; it must start with `ocid1.{type}.`");
            return derived;
        }

        return usedIds.Add(id, item.Map["id"] ?? item.NameNode) ? id : derived;
    }
}
