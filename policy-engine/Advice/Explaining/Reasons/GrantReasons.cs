namespace DisEmulator.Policy;

/// <summary>Why a statement's verb and type, or its list, does not give a permission.</summary>
internal static class GrantReasons
{
    /// <summary>False for a statement about something else altogether. The reason is null if the statement does give the permission.</summary>
    public static bool IsRelated(Rule rule, Permission permission, out Reason? reason)
    {
        var covers = rule.Covers(permission);
        reason = covers ? null : rule.Statement.Grant switch
        {
            VerbGrant grant => Of(grant, rule.Type, permission),
            PermissionGrant list => Of(list, permission),
            _ => null,
        };
        return covers || reason is not null;
    }

    /// <summary>The least verb and type that give a permission, such as <c>use dis-workspaces</c>.</summary>
    public static string Least(Permission permission) => $"{GrantParser.Keyword(permission.Verb)} {permission.Type}";

    private static Reason? Of(VerbGrant grant, ResourceType? type, Permission permission)
    {
        var written = grant.ResourceType;
        if (type is null)
        {
            return Spelling.Nearest(written.Text, Holders(permission).Select(holder => holder.Name)) is { } meant
                ? new Reason(ReasonKind.ResourceType, written.Span, Reason.Slip, () => $"{PlainText.Quote(written.Text)} is not a known resource type; did you mean `{meant}`?")
                : null;
        }

        if (type.Includes(permission))
        {
            return new Reason(ReasonKind.Verb, grant.VerbSpan, Reason.Near, () =>
                $"the verb is too low: `{GrantParser.Keyword(grant.Verb)}` does not include {permission}, which needs `{GrantParser.Keyword(permission.Verb)}`");
        }

        return Holders(permission).Any(family => family != ResourceCatalog.AllResources && family.Members.Contains(type))
            ? new Reason(ReasonKind.ResourceType, written.Span, Reason.Near + 1, () => $"`{type}` does not include {permission}, which belongs to `{permission.Type}`")
            : null;
    }

    private static Reason? Of(PermissionGrant list, Permission permission)
    {
        foreach (var name in list.Permissions.Where(name => ResourceCatalog.FindPermission(name.Text) is null))
        {
            if (Spelling.Nearest(name.Text, [permission.Name]) is not null)
            {
                return new Reason(ReasonKind.Permission, name.Span, Reason.Slip, () => $"{PlainText.Quote(name.Text)} is not a known permission; did you mean {permission}?");
            }
        }

        return list.Permissions.Any(name => ResourceCatalog.FindPermission(name.Text)?.Type == permission.Type)
            ? new Reason(ReasonKind.Permission, list.Span, Reason.Near, () => $"the list does not include {permission}")
            : null;
    }

    private static IEnumerable<ResourceType> Holders(Permission permission) => ResourceCatalog.Types.Where(type => type.Includes(permission));
}
