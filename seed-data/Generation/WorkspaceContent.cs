using System.Text.Json.Nodes;
using Bogus;
using Bogus.DataSets;

namespace DisEmulator.SeedData;

/// <summary>Turns a workspace's outline into API calls: first what the scenario names, then what it asks to have generated.</summary>
internal static class WorkspaceContent
{
    private static readonly string[] _subjects = ["sales", "returns", "inventory", "pricing", "forecasts", "suppliers"];
    private static readonly string[] _folders = ["Staging", "Curated"];

    public static IReadOnlyList<SeedCall> Generate(ScenarioTenancy tenancy, ScenarioWorkspace workspace, DerivedIds ids)
    {
        var outline = workspace.Outline;
        List<SeedCall> calls = [];
        if (outline.FilledProjects == 0)
        {
            AddContainers(calls, outline.Projects, outline.Applications);
            return calls;
        }

        var random = new Randomizer(ids.Number("content", ""));
        var projects = WithInventedProjects(outline, ids, random);
        var applications = outline.Applications.Count > 0 ? outline.Applications : [Invent(ids, "application", "Production", null, [])];
        var data = new WorkspaceData(tenancy, workspace, ids);
        calls.AddRange(data.Assets.Select(asset => asset.Call));
        AddContainers(calls, projects, applications);
        for (var i = 0; i < outline.FilledProjects; i++)
        {
            var content = new ProjectContent(projects[i], ids.Within("project", projects[i].Identifier), data, random);
            calls.AddRange(content.Calls(number: i, applications[i % applications.Count].Key));
        }

        return calls;
    }

    private static List<NamedObject> WithInventedProjects(WorkspaceOutline outline, DerivedIds ids, Randomizer random)
    {
        var commerce = new Commerce { Random = random };
        List<NamedObject> projects = [.. outline.Projects];
        var identifiers = projects.Select(project => project.Identifier).ToHashSet();
        while (projects.Count < outline.FilledProjects)
        {
            var (department, subject) = (commerce.Department(1), random.ArrayElement(_subjects));
            var name = $"{department} {subject}";
            for (var number = 2; !identifiers.Add(Identifier.From(name)); number++)
            {
                name = $"{department} {subject} {number}";
            }

            var inner = ids.Within("project", Identifier.From(name));
            var folders = Array.ConvertAll(_folders, folder => Invent(inner, "folder", folder, null, []));
            projects.Add(Invent(ids, "project", name, $"Feeds the {department} department's reports on {subject}.", folders));
        }

        return projects;
    }

    private static NamedObject Invent(DerivedIds ids, string kind, string name, string? description, NamedObject[] folders) =>
        new(ids.Key(kind, Identifier.From(name)), name, Identifier.From(name), description, folders);

    private static void AddContainers(List<SeedCall> calls, IEnumerable<NamedObject> projects, IEnumerable<NamedObject> applications)
    {
        foreach (var project in projects)
        {
            calls.Add(Create("CreateProject", project, []));
            AddFolders(calls, project);
        }

        calls.AddRange(applications.Select(one => Create("CreateApplication", one, new() { ["modelType"] = "INTEGRATION_APPLICATION" })));
    }

    private static void AddFolders(List<SeedCall> calls, NamedObject parent)
    {
        foreach (var folder in parent.Folders)
        {
            calls.Add(Create("CreateFolder", folder, new() { ["registryMetadata"] = Bodies.Under(parent.Key) }));
            AddFolders(calls, folder);
        }
    }

    private static SeedCall Create(string operation, NamedObject item, JsonObject body)
    {
        (body["name"], body["identifier"]) = (item.Name, item.Identifier);
        if (item.Description is not null)
        {
            body["description"] = item.Description;
        }

        return new SeedCall(operation, item.Key, null, body);
    }
}
