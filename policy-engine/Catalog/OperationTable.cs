using System.Globalization;

namespace DisEmulator.Policy;

/// <summary>
/// Reads a table of operations. A heading gives a service, a path prefix and the variables that its rows share. A row is
/// <c>NAME[=API_NAME] PERMISSIONS VARIABLES EVIDENCE [METHOD STATUS [PATH]]</c>. Permissions are joined by <c>+</c> (all),
/// <c>|</c> (any) or <c>/</c> (by state). Variables are written without <c>target.</c>, and <c>-</c> is an empty field.
/// </summary>
internal static class OperationTable
{
    /// <summary>By the name of the operation.</summary>
    public static ILookup<string, Permission> FurtherPermissions => field ??= ReadFurtherPermissions().ToLookup(pair => pair.Operation, pair => pair.Permission);

    public static IEnumerable<Operation> Read(string name)
    {
        var (service, prefix, shared) = (default(OciService), "", Array.Empty<string>());
        foreach (var (isHeading, fields) in CatalogTable.Read(name))
        {
            if (isHeading)
            {
                (service, prefix, shared) = (Enum.Parse<OciService>(fields[0]), fields[1], Variables(fields[2]));
                continue;
            }

            var names = fields[0].Split('=');
            yield return new Operation(names[0], [.. shared, .. Variables(fields[2])])
            {
                ApiName = names[^1],
                Service = service,
                Rule = Rule(fields[1]),
                Permissions = fields[1] == "-" ? [] : Array.ConvertAll(fields[1].Split('+', '|', '/'), ResourceCatalog.GetPermission),
                IsInferred = fields[3] == "inferred",
                Route = fields.Length > 4
                    ? new Route(fields[4], fields.Length > 6 ? prefix + fields[6] : prefix, int.Parse(fields[5], CultureInfo.InvariantCulture))
                    : null,
            };
        }
    }

    private static IEnumerable<(string Operation, Permission Permission)> ReadFurtherPermissions()
    {
        var heading = "";
        foreach (var (isHeading, fields) in CatalogTable.Read("further-permissions.txt"))
        {
            heading = isHeading ? fields[0] : heading;
            foreach (var operation in isHeading ? [] : fields)
            {
                yield return (operation, ResourceCatalog.GetPermission(heading));
            }
        }
    }

    private static string[] Variables(string field) => field == "-" ? [] : Array.ConvertAll(field.Split(','), name => "target." + name);

    private static PermissionRule Rule(string field) =>
        field == "-" ? PermissionRule.None
        : field.Contains('|') ? PermissionRule.Any
        : field.Contains('/') ? PermissionRule.ByState
        : PermissionRule.All;
}
