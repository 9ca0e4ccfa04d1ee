using System.Text;

namespace DisEmulator.Policy.Tests.Catalog;

/// <summary>Writes <c>docs/operations.md</c> from the catalog.</summary>
internal static class OperationsPage
{
    private const string InWorkspace = "/20200430/workspaces/{workspaceId}";

    private const string Introduction = $"""
        # Operations and permissions

        <!-- `make docs` writes this page from policy-engine/Catalog/Tables. -->

        An operation needs permissions, and a statement grants them by a verb on a resource type. Each permission may come from
        a different statement. An operation carries the `target.*` variables in its row and the general ones; a comparison with
        any other variable is false. A variable that ends in `.*` goes on with a tag's namespace and key.
        A route is followed by its status on success, and `~` stands for `{InWorkspace}`.

        | Mark | Meaning |
        |---|---|
        | inferred | We found no documentation of the row. It follows the pattern of the service's other operations. |
        | no route | The emulator does not serve the operation, but policies, `policy check` and `policy test` can speak of it. |
        | as `NAME` | The value of `request.operation`, where two operations share it. |

        """;

    private static readonly (OciService Service, string Title)[] _sections =
    [
        (OciService.DataIntegration, "Data Integration"), (OciService.Identity, "Identity"), (OciService.ObjectStorage, "Object Storage"),
        (OciService.DataFlow, "Data Flow"), (OciService.Secrets, "Secrets"), (OciService.Networking, "Networking"),
    ];

    public static string Write()
    {
        var page = new StringBuilder(Introduction);
        foreach (var (service, title) in _sections)
        {
            Table(page, title, ["Operation", "Route", "Permission", "Lowest verb", "Variables, after `target.`", "Marks"],
                OperationCatalog.All.Where(operation => operation.Service == service).Select(Row));
        }

        Table(page, "What each verb adds", ["Resource type", "inspect", "read", "use", "manage"], ResourceCatalog.Types
            .Where(type => type is { Members: [], Permissions: not [] })
            .Select(type => Enum.GetValues<Verb>().Select(verb => string.Join(", ", type.Permissions.Where(p => p.Verb == verb))).Prepend($"`{type}`")));
        Table(page, "Families", ["Family", "Members"], ResourceCatalog.Types
            .Where(type => type.Members.Count > 0 && type != ResourceCatalog.AllResources)
            .Select(type => new[] { $"`{type}`", string.Join(", ", type.Members.Select(member => $"`{member}`")) }));
        return page.ToString();
    }

    private static string[] Row(Operation operation)
    {
        var joint = operation.Rule switch { PermissionRule.Any => " or ", PermissionRule.ByState => " if new, else ", _ => " and " };
        var verbs = operation.Rule == PermissionRule.ByState
            ? operation.Permissions.Select(permission => $"{permission.Verb} {permission.Type}")
            : operation.Permissions.GroupBy(permission => permission.Type, permission => permission.Verb)
                .Select(type => $"{(operation.Rule == PermissionRule.All ? type.Max() : type.Min())} {type.Key}");
        string?[] marks =
        [
            operation.IsInferred ? "inferred" : null,
            operation.Route is null ? "no route" : null,
            operation.ApiName != operation.Name ? $"as `{operation.ApiName}`" : null,
        ];
        return
        [
            operation.Name,
            operation.Route is { } route ? $"`{route.Method} {route.Path.Replace(InWorkspace, "~", StringComparison.Ordinal)}` {route.SuccessStatus}" : "",
            operation.Rule == PermissionRule.None ? "none" : string.Join(joint, operation.Permissions),
            string.Join(joint, verbs).ToLowerInvariant(),
            string.Join(", ", operation.Variables.Select(variable => $"`{variable["target.".Length..]}`")),
            string.Join(", ", marks.OfType<string>()),
        ];
    }

    private static void Table(StringBuilder page, string title, string[] columns, IEnumerable<IEnumerable<string>> rows)
    {
        page.Append("\n## ").Append(title).Append("\n\n| ").AppendJoin(" | ", columns).Append(" |\n|").AppendJoin("", columns.Select(_ => "---|")).Append('\n');
        foreach (var row in rows)
        {
            page.Append("| ").AppendJoin(" | ", row).Append(" |\n");
        }
    }
}
