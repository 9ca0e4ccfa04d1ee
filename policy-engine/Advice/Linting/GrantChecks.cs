namespace DisEmulator.Policy;

/// <summary>Misspelt resource types and permissions. A name that resembles none in the catalog is taken for another service's.</summary>
internal static class GrantChecks
{
    private static readonly Dictionary<string, string> _confusions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["object-store-family"] = "object-family",
        ["object-storage-family"] = "object-family",
        ["objectstorage-family"] = "object-family",
        ["data-integration-family"] = "dis-family",
        ["dataintegration-family"] = "dis-family",
        ["disworkspace"] = "dis-workspaces",
        ["workspaces"] = "dis-workspaces",
    };

    // Oracle documents these, but under no verb, and no emulated operation needs them.
    private static readonly string[] _withoutVerb = ["DIS_METADATA_INSPECT", "VNIC_ASSIGN"];

    public static IEnumerable<Doubt> Of(Grant grant) => (grant switch
    {
        VerbGrant verb => [UnknownType(verb.ResourceType)],
        PermissionGrant list => list.Permissions.Take(StatementChecks.MostNames).Select(name => UnknownPermission(name, null)),
        _ => [],
    }).OfType<Doubt>();

    /// <param name="name">The permission as written.</param>
    /// <param name="reach">That of the statement in whose condition it stands, if it does.</param>
    public static Doubt? UnknownPermission(Word name, Reach? reach)
    {
        if (ResourceCatalog.FindPermission(name.Text) is not null || _withoutVerb.Any(name.Is))
        {
            return null;
        }

        var isOurs = reach?.IsDataIntegration == true || name.Text.StartsWith("DIS_", StringComparison.OrdinalIgnoreCase);
        var nearest = Spelling.Nearest(name.Text, ResourceCatalog.Permissions.Select(known => known.Name).Concat(_withoutVerb), isOurs ? 3 : 1)
            ?? (reach?.IsCatalogued == true ? Spelling.Nearest(name.Text, reach.Permissions.Select(known => known.Name), 2) : null);
        return isOurs || nearest is not null
            ? new Doubt("unknown-permission", name.Span, $"unknown permission {PlainText.Quote(name.Text)}", Doubt.DidYouMean(nearest))
            : null;
    }

    private static Doubt? UnknownType(Word name)
    {
        if (ResourceCatalog.FindType(name.Text) is { } type)
        {
            return name.Is(type.Name) ? null : new Doubt("nonstandard", name.Span, $"the cloud may refuse the singular {PlainText.Quote(name.Text)}", $"write `{type}`");
        }

        var isOurs = name.Text.Replace('_', '-').StartsWith("dis-", StringComparison.OrdinalIgnoreCase);
        var mostEdits = isOurs ? 3 : name.Text.Length switch { < 4 => 0, < 12 => 1, _ => 2 };
        var nearest = _confusions.GetValueOrDefault(name.Text) ?? Spelling.Nearest(name.Text, ResourceCatalog.Types.Select(known => known.Name), mostEdits);
        return isOurs || nearest is not null
            ? new Doubt("unknown-type", name.Span, $"unknown resource type {PlainText.Quote(name.Text)}",
                Doubt.DidYouMean(nearest) ?? "Data Integration has `dis-workspaces`, which covers all that is in them, `dis-work-requests`, `dis-workspaces-lineage` and `dis-family`")
            : null;
    }
}
