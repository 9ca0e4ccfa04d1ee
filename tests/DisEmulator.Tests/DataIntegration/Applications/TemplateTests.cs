using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Applications.ApplicationCalls;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

public class TemplateTests() : CloudTest(TestCloud.Small + "\n    buckets: [{name: landing, compartment: dev, objects: {a.csv: a, b.csv: b}}]")
{
    private const string Everything = "allow any-user to manage all-resources in compartment dev where request.principal.type = 'disworkspace'";

    [Fact]
    public async Task The_housekeeping_tasks_change_Object_Storage_as_the_workspace()
    {
        const string Template = "OBJECT_STORAGE_HOUSEKEEPING";
        Assert.Equal("ERROR", await RunAsync(Template, "DELETE_OBJECT", "NAMESPACE=acmens", "BUCKET=landing", "OBJECT=a.csv"));

        await Cloud.GrantAsync(Everything);
        Assert.Equal("SUCCESS", await RunAsync(Template, "DELETE_OBJECT", "NAMESPACE=acmens", "BUCKET=landing", "OBJECT=a.csv"));
        Assert.Equal("SUCCESS", await RunAsync(Template, "RENAME_OBJECT", "NAMESPACE=acmens", "BUCKET=landing", "OBJECT=b.csv", "NEW_NAME=c.csv"));
        Assert.Equal("SUCCESS", await RunAsync(Template, "CREATE_BUCKET", "NAMESPACE=acmens", "BUCKET=made", $"COMPARTMENT_ID={Cloud.Id("compartment", "dev")}"));
        Assert.Equal(["c.csv"], await ObjectsAsync("landing"));
        Assert.Empty(await ObjectsAsync("made"));
    }

    [Fact]
    public async Task The_orchestration_task_ends_as_the_task_that_it_runs()
    {
        await Cloud.GrantAsync(Everything);
        var (app, task) = (await Admin.NewApplicationAsync("APP"), await Admin.NewSqlTaskAsync("LOAD"));
        await Admin.PublishAsync(app, task);
        Cloud.Cloud.Outcomes.Add(Json("'task': 'LOAD', 'status': 'ERROR', 'times': 1"));

        Assert.Equal("ERROR", await RunAsync("TASK_ORCHESTRATION", "RUN_TASK_AND_WAIT", $"APPLICATION_KEY={app}", $"TASK_KEY={task}"));
        Assert.Equal("SUCCESS", await RunAsync("TASK_ORCHESTRATION", "RUN_TASK_AND_WAIT", $"APPLICATION_KEY={app}", $"TASK_KEY={task}"));
        Assert.Equal(2, (await Admin.ListAsync("ListTaskRuns", [app])).Count);
    }

    [Fact]
    public async Task The_backup_task_exports_the_workspace()
    {
        await Cloud.GrantAsync(Everything);
        Assert.Equal("SUCCESS", await RunAsync("WORKSPACE_BACKUP", "EXPORT_WORKSPACE", "BUCKET=landing", "FILE_NAME=all.zip"));
        Assert.Contains("all.zip", await ObjectsAsync("landing"));
    }

    private async Task<List<string?>> ObjectsAsync(string bucket) =>
        [.. (await Admin.OkAsync("ListObjects", ["acmens", bucket])).Objects("objects").Select(stored => stored.Text("name"))];

    /// <summary>Runs a task in a new copy of its template, and gives the run's status.</summary>
    private async Task<string?> RunAsync(string template, string task, params string[] values)
    {
        var source = Assert.Single(await Admin.ListAsync("ListTemplates", query: $"identifier={template}")).Text("key")!;
        var app = await Admin.NewApplicationAsync($"COPY_{(await Admin.ListAsync("ListApplications")).Count}", CopyOf(source, copyType: "DISCONNECTED"));
        var aggregatorKey = Assert.Single(await Admin.ListAsync("ListPublishedObjects", [app], $"identifier={task}")).Text("key");
        var bindings = values.Select(value => value.Split('=')).ToDictionary(pair => pair[0], pair => new { simpleValue = pair[1] });
        var run = await Admin.CreateAsync("CreateTaskRun", new { registryMetadata = new { aggregatorKey }, configProvider = new { bindings } }, app);
        return (await Admin.OkAsync("GetTaskRun", [app, run])).Text("status");
    }
}
