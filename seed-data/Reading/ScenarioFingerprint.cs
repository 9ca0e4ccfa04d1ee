using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace DisEmulator.SeedData;

/// <summary>
/// Hashes what a scenario says. A data directory keeps the hash of the scenario that it was made from, so a member that is
/// added to the format must add nothing here while it has its default.
/// </summary>
internal sealed class ScenarioFingerprint
{
    private readonly StringBuilder _text = new();

    public static string Of(int seed, IEnumerable<ScenarioTenancy> tenancies)
    {
        var fingerprint = new ScenarioFingerprint();
        fingerprint.Add(seed.ToString(CultureInfo.InvariantCulture)).Each(tenancies, fingerprint.AddTenancy);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(fingerprint._text.ToString())));
    }

    private void AddTenancy(ScenarioTenancy tenancy)
    {
        Add(tenancy.Id, tenancy.Name, tenancy.Region, tenancy.Namespace, tenancy.DenyPolicies ? "deny" : "");
        Each(tenancy.Compartments, c => Add(c.Id, c.Path, c.Description).AddMap(c.DefinedTags));
        Each(tenancy.Groups, g => Add(g.Id, g.Name, g.Description).AddMap(g.DefinedTags));
        Each(tenancy.DynamicGroups, g => Add(g.Id, g.Name, g.Description, g.MatchingRule).AddMap(g.DefinedTags));
        Each(tenancy.NetworkSources, s => Add([s.Id, s.Name, .. s.Addresses]));
        Each(tenancy.Users, u => Add([u.Id, u.Name, u.Description, u.PublicKey ?? "", .. u.GroupIds]));
        Each(tenancy.Policies, p => Add([p.Id, p.Name, p.Description, p.CompartmentId, .. p.Statements]));
        Each(tenancy.Buckets, b => Add(b.Name, b.CompartmentId).AddMap(b.Objects));
        Each(tenancy.Secrets, s => Add(s.Id, s.Name, s.CompartmentId));
        Each(tenancy.Databases, d => Add(d.Name).Each(d.Schemas, s => Add(s.Name).Each(s.Tables, AddTable)));
        Each(tenancy.Workspaces, AddWorkspace);
        if (tenancy.Mocks.Count > 0)
        {
            Add("mocks").Each(tenancy.Mocks, m => Add(m.Match.ToJsonString(), m.Replies.ToJsonString()));
        }

        if (tenancy.TagNamespaces.Count + tenancy.Subnets.Count > 0)
        {
            Add("tags").Each(tenancy.TagNamespaces, n => Add(n.Id, n.Name, n.Description, n.CompartmentId, $"{n.IsRetired}").Each(n.Tags, AddTag));
            Each(tenancy.TagDefaults, d => Add(d.Id, d.CompartmentId, d.TagId, d.Value, $"{d.IsRequired}"));
            Each(tenancy.Subnets, s => Add(s.Id, s.Name, s.CompartmentId));
        }

        AddIfAny("limits", RaisedLimits.Unusual(tenancy.Limits), limit => Add(limit.Key, limit.Value.ToString(CultureInfo.InvariantCulture)));
        AddIfAny("domains", tenancy.Domains, d => Add(d.Id, d.Name, d.Description, d.CompartmentId));
        AddIfAny("members", tenancy.Groups.Concat<DomainMember>(tenancy.DynamicGroups).Concat(tenancy.Users).Where(m => m.Label != m.Name), m => Add(m.Id, m.Domain));
        AddIfAny("resources", tenancy.Resources, r => Add(r.Id, r.Name, r.Type, r.CompartmentId).AddMap(r.DefinedTags));
        IEnumerable<(string Owner, IReadOnlyDictionary<string, string> Tags)> tagged =
        [
            (tenancy.Id, tenancy.DefinedTags), .. tenancy.Users.Select(u => (u.Id, u.DefinedTags)), .. tenancy.NetworkSources.Select(s => (s.Id, s.DefinedTags)),
            .. tenancy.Policies.Select(p => (p.Id, p.DefinedTags)), .. tenancy.Buckets.Select(b => (b.Name, b.DefinedTags)),
        ];
        AddIfAny("tagged", tagged.Where(one => one.Tags.Count > 0), one => Add(one.Owner).AddMap(one.Tags));
    }

    private void AddIfAny<T>(string heading, IEnumerable<T> items, Action<T> add)
    {
        if (items.Any())
        {
            Add(heading).Each(items, add);
        }
    }

    private void AddTag(ScenarioTag tag) => Add([tag.Id, tag.Name, tag.Description, $"{tag.IsRetired} {tag.IsCostTracking}", .. tag.Values]);

    private void AddTable(ScenarioTable table)
    {
        Add(table.Name).Each(table.Columns, column => Add(column.Name, column.Type));
        Add(table.HasContent ? [table.Rows?.Origin ?? "", .. table.Key] : []);
    }

    private void AddWorkspace(ScenarioWorkspace workspace)
    {
        Add(workspace.Id, workspace.Name, workspace.Description, workspace.CompartmentId, workspace.CreatedById).AddMap(workspace.DefinedTags);
        Add(workspace.Outline.FilledProjects.ToString(CultureInfo.InvariantCulture));
        Each(workspace.Outline.Projects, AddObject);
        Each(workspace.Outline.Applications, AddObject);
    }

    private void AddObject(NamedObject item) => Add(item.Name, item.Identifier, item.Description ?? "").Each(item.Folders, AddObject);

    private void AddMap(IReadOnlyDictionary<string, string> map) =>
        Each(map.OrderBy(entry => entry.Key, StringComparer.Ordinal), entry => Add(entry.Key, entry.Value));

    private ScenarioFingerprint Add(params string[] values)
    {
        foreach (var value in values)
        {
            _text.Append(CultureInfo.InvariantCulture, $"{value.Length}:{value}");
        }

        return this;
    }

    private void Each<T>(IEnumerable<T> items, Action<T> add)
    {
        foreach (var item in items)
        {
            add(item);
            _text.Append(',');
        }

        _text.Append(';');
    }
}
