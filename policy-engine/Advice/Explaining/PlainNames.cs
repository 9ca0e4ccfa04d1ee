using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>Puts names in the place of the OCIDs and keys that a reason quotes, so that it reads "payroll, not sales".</summary>
/// <param name="facts">The request. Only its own two tenancies are searched.</param>
/// <param name="outside">Names what the engine does not know, such as workspaces.</param>
internal sealed partial class PlainNames(Facts facts, Func<string, string?>? outside)
{
    public string In(string text)
    {
        var names = Quoted().Matches(text).Select(match => match.Groups[1].Value).Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(id => id, NameOf, StringComparer.OrdinalIgnoreCase);

        // "sales, not sales" would explain nothing.
        return names.Count == 0 ? text : Quoted().Replace(text, match =>
            names[match.Groups[1].Value] is { } name && names.Values.Count(other => other == name) == 1 ? PlainText.Escape(Show.Text(name)) : match.Value);
    }

    private static string? NameIn(TenancyIndex tenancy, string id)
    {
        var model = tenancy.Model;
        IEnumerable<(string Id, string Name)> named =
        [
            .. model.Users.Select(user => (user.Id, IdentityDomain.Qualify(user.Domain, user.Name))),
            .. model.Groups.Select(group => (group.Id, group.Label)),
            .. model.DynamicGroups.Select(group => (group.Id, group.Name)),
            .. model.Resources.Select(resource => (resource.Id, resource.Name)),
            .. model.Domains.Select(domain => (domain.Id, domain.Name)),
        ];
        return tenancy.Compartments.Find(id) is { } node ? (node.Parent is null ? model.Name : node.Label)
            : named.FirstOrDefault(one => one.Id.Equals(id, StringComparison.OrdinalIgnoreCase)).Name;
    }

    [GeneratedRegex("'(ocid1\\.[^'*, ]+|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})'", RegexOptions.IgnoreCase)]
    private static partial Regex Quoted();

    private string? NameOf(string id) =>
        new[] { facts.Caller.Home, facts.Compartment?.Tenancy }.OfType<TenancyIndex>().Distinct().Select(tenancy => NameIn(tenancy, id)).FirstOrDefault(name => name is not null)
        ?? (id.Equals(facts.Caller.Id, StringComparison.OrdinalIgnoreCase) ? facts.Caller.Name : outside?.Invoke(id));
}
