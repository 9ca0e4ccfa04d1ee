namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's workspaces. It runs after the other parts, which generated content is built on.</summary>
internal sealed class WorkspaceReader(TenancyContext context)
{
    /// <summary>The most projects that a whole scenario can have generated.</summary>
    public const int MaxFilledProjects = 1000;

    public const int MaxWorkspaceDescription = 1000;
    public const int MaxObjectDescription = 4000;

    private const int MaxWorkspaces = 1000;
    private const int MaxNamedObjects = 1000;
    private const int MaxFolderDepth = 10;

    private static readonly string[] _keys =
        ["id", "description", "compartment", "createdBy", "definedTags", "projects", "applications", "generate"];

    public void Read() => context.Tenancy = context.Tenancy with
    {
        Workspaces = context.Items("workspaces", "workspace", MaxWorkspaces, NameRule.Workspace, _keys).ConvertAll(ReadWorkspace),
    };

    private ScenarioWorkspace ReadWorkspace(Item item)
    {
        var tenancy = context.Tenancy;
        var ids = context.Ids.Within("workspace", item.Name);
        var creator = item.Map.Text("createdBy") is { } name
            ? TenancyContext.Resolve(tenancy.User(name), item.Map["createdBy"]!)
            : tenancy.Users.FirstOrDefault(user => user.GroupIds.Contains(tenancy.Groups[0].Id));
        var workspace = new ScenarioWorkspace(
            context.Id(item, "disworkspace", regional: true),
            item.Name,
            item.Description(MaxWorkspaceDescription),
            context.CompartmentId(item) ?? tenancy.Id,
            creator?.Id ?? "",
            item.DefinedTags())
        {
            Outline = new WorkspaceOutline(
                ReadObjects(item.Map, "project", ids),
                ReadObjects(item.Map, "application", ids),
                item.Map["generate"]?.AsMap("`generate`", "projects")?.Integer("projects", 0, MaxFilledProjects) ?? 0),
        };
        return workspace with { Generator = () => WorkspaceContent.Generate(tenancy, workspace, ids) };
    }

    private static List<NamedObject> ReadObjects(InputMap parent, string kind, DerivedIds ids, int depth = 0)
    {
        string[] keys = kind == "application" ? ["identifier", "description"] : ["identifier", "description", "folders"];
        var identifiers = new UniqueValues($"{kind} identifier");
        List<NamedObject> objects = [];
        foreach (var item in Item.ReadAll(parent.List(kind + "s", MaxNamedObjects), kind, NameRule.DesignObject, keys))
        {
            if (depth > MaxFolderDepth)
            {
                item.NameNode.Report($"a scenario can nest folders {MaxFolderDepth} levels deep, and this one is deeper");
                break;
            }

            var identifier = ReadIdentifier(item, kind);
            identifiers.Add(identifier, item.Map["identifier"] ?? item.NameNode);
            var folders = kind == "application" ? [] : ReadObjects(item.Map, "folder", ids.Within(kind, identifier), depth + 1);
            objects.Add(new(ids.Key(kind, identifier), item.Name, identifier, item.GivenDescription(MaxObjectDescription), folders));
        }

        return objects;
    }

    private static string ReadIdentifier(Item item, string kind)
    {
        var identifier = item.Map.Text("identifier") ?? Identifier.From(item.Name);
        if (!Identifier.IsValid(identifier) || identifier.Length > NameRule.DesignObject.MaxLength)
        {
            item.Map.Report("identifier", "an identifier has up to 1,000 capitals, digits and underscores, and starts with no digit; " +
                $"{Wording.Quote(identifier)} is not one");
        }
        else if ((kind, identifier) is ("project", "MY_FIRST_PROJECT") or ("application", "DEFAULT_APPLICATION"))
        {
            item.NameNode.Report($"every workspace already has the {kind} `{identifier}`; give this one another name or `identifier`");
        }

        return identifier;
    }
}
