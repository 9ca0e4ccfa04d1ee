namespace DisEmulator.Policy;

/// <summary>All that can be asked for: the catalog's operations, and a stand-in for each thing that a statement can grant beyond them.</summary>
internal sealed class Asks
{
    private const string Associations = "associations";

    private static readonly Operation[] _listed = [.. OperationCatalog.All.Where(operation => operation.Rule != PermissionRule.None)];

    // A network's permissions are also checked on the way to another service's operation, under that operation's name.
    private static readonly Operation[] _withoutOperation = [.. ResourceCatalog.Permissions
        .Except(_listed.Where(operation => operation.Permissions.Count == 1 || operation.Rule != PermissionRule.All)
            .Where(operation => operation.Service != OciService.Networking).SelectMany(operation => operation.Permissions))
        .Select(permission => UnlistedOperation.For(permission.Name, permission))];

    private static readonly HashSet<string> _permissionNames = Vocabulary.Set(ResourceCatalog.Permissions.Select(permission => permission.Name));

    private readonly Formulas _formulas;
    private readonly RequestSlots _slots;
    private readonly List<Permission> _permissions = [.. ResourceCatalog.Permissions];
    private readonly Dictionary<string, Formula[]> _reaches = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Permission> _ofAType = [];

    public Asks(Formulas formulas, RequestSlots slots, IReadOnlyList<Rule> rules)
    {
        (_formulas, _slots) = (formulas, slots);
        var grants = rules.Select(rule => rule.Statement.Grant).ToList();
        var types = Vocabulary.Set(grants.OfType<VerbGrant>().Select(grant => grant.ResourceType.Text.ToLowerInvariant())
            .Concat(ResourceCatalog.Types.Select(type => type.Name)).Append(UnlistedOperation.OtherResources).Where(type => !UnlistedOperation.IsListed(type)));
        var names = Vocabulary.Set(grants.OfType<PermissionGrant>().SelectMany(grant => grant.Permissions, (_, name) => name.Text.ToUpperInvariant()).Where(name => !_permissionNames.Contains(name)));
        All =
        [
            .. _listed.Concat(_withoutOperation).Select(operation => new Ask(formulas, operation, [.. operation.Permissions.Select(permission => permission.Index)])
            {
                Taken = _ => KinOf(operation.Permissions[0]),
            }),
            .. _listed.SelectMany(operation => operation.FurtherPermissions, (operation, further) => new Ask(formulas, operation, [further.Index], further)),
            .. types.SelectMany(_ => Enum.GetValues<Verb>(), OfType),
            .. names.Select(name => Unlisted(name, new Permission(name, -1, new ResourceType(UnlistedOperation.OtherResources), Verb.Manage))),
            .. grants.Exists(grant => grant is not (VerbGrant or PermissionGrant)) ? [OfType(Associations, Verb.Manage)] : Array.Empty<Ask>(),
        ];
    }

    public IReadOnlyList<Ask> All { get; }

    /// <summary>The catalog's, and then those of the stand-ins.</summary>
    public IReadOnlyList<Permission> Permissions => _permissions;

    /// <summary>For each of <see cref="Permissions"/>, when the rule gives or takes it. Rules that say the same share one array.</summary>
    public Formula[] ReachOf(Rule rule)
    {
        var key = $"{rule.Statement.IsDeny} {StatementPrinter.Print(rule.Statement.Grant)}";
        return _reaches.TryGetValue(key, out var reach) ? reach : _reaches[key] = [.. _permissions.Select(permission => Covers(rule, permission))];
    }

    /// <summary>The operations of a permission's own type and family, whose needs the catalog gives in full.</summary>
    private static HashSet<string> KinOf(Permission permission)
    {
        var kin = ResourceCatalog.Types.Where(type => type != ResourceCatalog.AllResources && type.Includes(permission)).ToList();
        return Vocabulary.Set(_listed.Where(operation => operation.Permissions.Any(other => kin.Exists(type => type.Includes(other)))).Select(operation => operation.ApiName));
    }

    private static bool IsFamily(string type) => type.EndsWith("-family", StringComparison.OrdinalIgnoreCase);

    private Ask OfType(string type, Verb verb)
    {
        var permission = new Permission(UnlistedOperation.UsualPermission, -1, ResourceCatalog.FindType(type) ?? new ResourceType(type), verb);
        _ofAType.Add(permission);
        return Unlisted($"{GrantParser.Keyword(verb)} {type}", permission);
    }

    private Ask Unlisted(string name, Permission permission)
    {
        _permissions.Add(permission);
        return new Ask(_formulas, UnlistedOperation.For(name, permission), [_permissions.Count - 1])
        {
            Taken = variable => variable.Equals(UnlistedOperation.PermissionVariable, StringComparison.OrdinalIgnoreCase) ? _permissionNames : null,
        };
    }

    private Formula Covers(Rule rule, Permission permission)
    {
        var (grant, isDeny, covers) = (rule.Statement.Grant, rule.Statement.IsDeny, rule.Covers(permission));
        Formula Perhaps() => _formulas.Doubtful($"{isDeny} {StatementPrinter.Print(grant)} reaches {permission.Name} {permission.Type}", assumed: covers && isDeny);
        if (permission.Index >= 0)
        {
            return Formula.Of(covers);
        }

        if (permission.Type.Name == Associations)
        {
            return covers || grant is not (VerbGrant or PermissionGrant) ? Perhaps() : Formula.False;
        }

        // Nobody here knows which permissions an unlisted type has, nor which types an unlisted family has. A deny may overlap an allow there.
        return (grant, IsOfAType: _ofAType.Contains(permission)) switch
        {
            _ when !isDeny => Formula.Of(covers),
            (PermissionGrant list, true) => _formulas.Any(list.Permissions.Select(name => _formulas.Is(_slots.OfOperation(UnlistedOperation.PermissionVariable), name.Text))),
            (VerbGrant verb, true) when !covers && verb.Verb <= permission.Verb && !UnlistedOperation.IsListed(verb.ResourceType.Text)
                && (IsFamily(verb.ResourceType.Text) || IsFamily(permission.Type.Name)) => Perhaps(),
            (VerbGrant verb, false) when (covers && verb.Verb > Verb.Inspect) || !UnlistedOperation.IsListed(verb.ResourceType.Text) => Perhaps(),
            _ => Formula.Of(covers),
        };
    }
}
