using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A user, a group or a dynamic group as it is written, with its domain and its id.</summary>
internal sealed record MemberItem(Item Item, string Domain, string Id)
{
    public string Name => Item.Name;
}

/// <summary>Reads a tenancy's identity domains, and the lists of what lives in them. Without a list of domains, naming one makes it.</summary>
internal sealed class DomainReader(TenancyContext context)
{
    public void Read() => context.Tenancy = context.Tenancy with
    {
        Domains = context.Items("domains", "domain", IdentityRules.MaxDomains, NameRule.Identity, "id", "description", "compartment").ConvertAll(item =>
        {
            var isDefault = IdentityDomain.IsDefault(item.Name);
            var id = context.IdOr(item, "domain", isDefault ? DerivedIds.DefaultDomainOf(context.Tenancy.Id) : context.Ids.Ocid("domain", item.Name));
            return new ScenarioDomain(id, isDefault ? IdentityDomain.DefaultName : item.Name, item.Description(), context.CompartmentId(item) ?? context.Tenancy.Id);
        }),
    };

    /// <summary>The items of one list. <c>Corp/analysts</c> is short for <c>{name: analysts, domain: Corp}</c>.</summary>
    /// <param name="key">The list's key.</param>
    /// <param name="kind">What messages call an item; without its blank, the type in its OCID.</param>
    /// <param name="max">The most items.</param>
    /// <param name="rule">The rule for their names.</param>
    /// <param name="keys">Their own keys.</param>
    /// <param name="usualDomain">The domain of one that names none; the default one unless given.</param>
    public List<MemberItem> Members(string key, string kind, int max, NameRule rule, string[] keys, Func<InputMap, string?>? usualDomain = null)
    {
        var (names, type) = (new UniqueValues($"{kind} name"), kind.Replace(" ", "", StringComparison.Ordinal));
        List<MemberItem> members = [];
        foreach (var node in context.Map.List(key, max))
        {
            if (node.AsNamedMap($"a {kind}", ["name", "id", "domain", "description", "definedTags", .. keys]) is not { } map || map.RequiredText("name") is not { } written)
            {
                continue;
            }

            var (given, name) = map["domain"] is null && written.Split('/', 2) is [var prefix, var rest] && NameRule.Identity.FaultOf(prefix) is null
                ? (prefix, rest)
                : (map.Text("domain") ?? usualDomain?.Invoke(map), written);
            var item = new Item(name, map);
            var domain = Find(given ?? IdentityDomain.DefaultName, map["domain"] ?? item.NameNode);
            rule.Check(item.NameNode, name, $"a {kind}");
            if (names.Add(name.Contains('/') ? $"{domain}/{name}" : IdentityDomain.Qualify(domain, name), item.NameNode))
            {
                var isBuiltIn = type == "group" && Lookup.Same(IdentityDomain.Qualify(domain, name), ScenarioTenancy.AdministratorsGroup);
                var ids = IdentityDomain.IsDefault(domain) ? context.Ids : context.Ids.Within("domain", domain);
                item = isBuiltIn ? item with { Name = ScenarioTenancy.AdministratorsGroup } : item;
                members.Add(new MemberItem(item, domain, context.IdOr(item, type, ids.Ocid(type, item.Name))));
            }
        }

        return members;
    }

    private string Find(string name, InputNode node)
    {
        var tenancy = context.Tenancy;
        if (IdentityDomain.IsDefault(name))
        {
            return IdentityDomain.DefaultName;
        }

        var found = tenancy.Domain(name);
        if (found.Value is not null || context.Map["domains"] is not null)
        {
            return TenancyContext.Resolve(found, node)?.Name ?? name;
        }

        if (tenancy.Domains.Count == IdentityRules.MaxDomains)
        {
            node.Report($"a tenancy can have {IdentityRules.MaxDomains} domains, and this one has more");
        }
        else if (NameRule.Identity.Check(node, name, "a domain"))
        {
            context.Tenancy = tenancy with { Domains = [.. tenancy.Domains, new(context.Ids.Ocid("domain", name), name, name, tenancy.Id)] };
        }

        return name;
    }
}
