namespace DisEmulator.Policy;

/// <summary>Grants below the tenancy on what exists only in the tenancy. A grant flows down, never up.</summary>
internal static class PlaceChecks
{
    // Users and groups are not among them, since a compartment can hold an identity domain. Data Integration, though, lists the tenancy's users.
    private static readonly string[] _ofTenancy = ["objectstorage-namespaces", "tenancies", "network-sources"];

    public static IEnumerable<Doubt> Of(AccessStatement statement)
    {
        if (statement.Location is not { Kind: LocationKind.CompartmentPath or LocationKind.CompartmentId } location || OcidChecks.TypeOf(location.PathText) == "tenancy")
        {
            return [];
        }

        IEnumerable<(Word Name, ResourceType? Type)> named = statement.Grant switch
        {
            VerbGrant grant => [(grant.ResourceType, ResourceCatalog.FindType(grant.ResourceType.Text))],
            PermissionGrant list => list.Permissions.Select(name => (name, ResourceCatalog.FindPermission(name.Text)?.Type)),
            _ => [],
        };
        return
            from one in named.DistinctBy(one => one.Type)
            where _ofTenancy.Contains(one.Type?.Name) || (one.Type?.Name == "users" && statement.Subject is { Kind: SubjectKind.Service, Members: [var only] } && only.Name.Is("dataintegration"))
            select new Doubt(
                SubjectChecks.Rule, one.Name.Span, $"`{one.Type}` belong to the tenancy, which a statement on a compartment does not reach", "write `in tenancy`");
    }
}
