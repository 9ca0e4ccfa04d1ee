using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Applications.ApplicationCalls;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

/// <summary>Dana may use one application, and knows every key of another.</summary>
public class ApplicationConditionTests : CloudTest
{
    [Fact]
    public async Task No_key_from_another_application_is_found_under_her_own_path()
    {
        var (mine, theirs) = await SetUpAsync();
        (string, Func<Keys, string>)[] calls =
        [
            ("GetPatch", keys => keys.Patch), ("GetPublishedObject", keys => keys.Task), ("GetDependentObject", keys => keys.Pipeline),
            ("GetReference", keys => keys.Task), ("GetSchedule", keys => keys.Schedule), ("GetTaskSchedule", keys => keys.TaskSchedule),
            ("DeleteTaskSchedule", keys => keys.TaskSchedule), ("DeleteSchedule", keys => keys.Schedule), ("DeletePatch", keys => keys.FailedPatch),
        ];
        foreach (var (operation, keyIn) in calls)
        {
            (await Dana.SendAsync(operation, [mine.App, keyIn(theirs)])).IsNotFound();
            (await Dana.SendAsync(operation, [theirs.App, keyIn(theirs)])).IsNotFound();
            await Dana.OkAsync(operation, [mine.App, keyIn(mine)]);
        }

        (await Dana.SendAsync("ListPatchChanges", [mine.App], query: $"sincePatch={theirs.Patch}")).IsNotFound();
        (await Dana.SendAsync("GetDisApplication", [theirs.Id])).IsNotFound();
        await Dana.OkAsync("GetDisApplication", [mine.Id]);
    }

    [Fact]
    public async Task No_key_from_another_application_is_followed_from_a_body()
    {
        var (mine, theirs) = await SetUpAsync();
        JsonObject Moved(string schedule, string task) => TaskSchedule(schedule, task).Overlay(Json($"'key': '{mine.TaskSchedule}', 'objectVersion': 2"));

        (await Dana.SendAsync("CreateTaskSchedule", [mine.App], TaskSchedule(theirs.Schedule, mine.Task))).IsNotFound();
        (await Dana.SendAsync("CreateTaskSchedule", [mine.App], TaskSchedule(mine.Schedule, theirs.Task))).IsNotFound();
        (await Dana.SendAsync("UpdateTaskSchedule", [mine.App, mine.TaskSchedule], Moved(theirs.Schedule, mine.Task))).IsNotFound();
        (await Dana.SendAsync("UpdateTaskSchedule", [mine.App, mine.TaskSchedule], Moved(mine.Schedule, theirs.Task))).IsNotFound();
        (await Dana.SendAsync("UpdateReference", [mine.App, mine.Task], Json($"'targetObject': {{'key': '{theirs.Task}'}}"))).IsNotFound();
        (await Dana.SendAsync("UpdateSchedule", [mine.App, mine.Schedule], Json($"'key': '{theirs.Schedule}', 'objectVersion': 1"))).IsError(400, "InvalidParameter", "key");
        (await Dana.SendAsync("UpdateApplication", [mine.App], Change(await Admin.OkAsync("GetApplication", [theirs.App]), ""))).IsError(400, "InvalidParameter", "key");
        await Dana.OkAsync("CreatePatch", [mine.App], Body("AIMED", $"'patchType': 'UNPUBLISH', 'objectKeys': ['{theirs.Outer}']", theirs.App));
        Assert.Equal("THEIRS THEIRS_OUTER", await Admin.PublishedAsync(theirs.App));
    }

    [Fact]
    public async Task A_copy_is_no_way_to_read_another_application()
    {
        var (mine, theirs) = await SetUpAsync();
        var follower = await Admin.NewApplicationAsync("FOLLOWER", CopyOf(theirs.App));
        await HoldDanaTo($"any {{request.operation = 'CreateApplication', target.application.key = '{mine.App}', target.application.key = '{follower}'}}");

        await Dana.NewApplicationAsync("OF_MINE", CopyOf(mine.Id));
        (await Dana.SendAsync("CreateApplication", body: Body("BY_KEY", CopyOf(theirs.App)))).IsNotFound();
        (await Dana.SendAsync("CreateApplication", body: Body("BY_OCID", CopyOf(theirs.Id, Admin.WorkspaceId)))).IsNotFound();
        (await Dana.SendAsync("CreatePatch", [follower], new { patchType = "REFRESH" })).IsNotFound();
    }

    [Fact]
    public async Task A_copy_needs_read_at_its_source()
    {
        var (source, other) = (await FillAsync("SOURCE"), Cloud.As("dana", "other"));
        var follower = await Cloud.As("admin", "other").NewApplicationAsync("FOLLOWER", CopyOf(source.App, Admin.WorkspaceId));
        await Cloud.GrantAsync("allow group team to {DIS_WORKSPACE_OBJECT_CREATE} in tenancy");

        (await Dana.SendAsync("CreateApplication", body: Body("NEAR", CopyOf(source.App)))).IsNotFound();
        (await other.SendAsync("CreateApplication", body: Body("FAR", CopyOf(source.App, Admin.WorkspaceId)))).IsNotFound();
        (await other.SendAsync("CreatePatch", [follower], new { patchType = "REFRESH" })).IsNotFound();

        await Cloud.GrantAsync("allow group team to {DIS_WORKSPACE_OBJECT_CREATE} in compartment prod", "allow group team to {DIS_WORKSPACE_OBJECT_READ} in compartment dev");
        Assert.Equal("SOURCE SOURCE_OUTER", await Cloud.As("admin", "other").PublishedAsync(await other.NewApplicationAsync("FAR", CopyOf(source.App, Admin.WorkspaceId))));
        await other.OkAsync("CreatePatch", [follower], new { patchType = "REFRESH" });
    }

    private static JsonObject TaskSchedule(string schedule, string task) => Body("TIMED", $"'scheduleRef': {{'key': '{schedule}'}}", task);

    private async Task<(Keys Mine, Keys Theirs)> SetUpAsync()
    {
        var (mine, theirs) = (await FillAsync("MINE"), await FillAsync("THEIRS"));
        await HoldDanaTo($"target.application.key = '{mine.App}'");
        return (mine, theirs);
    }

    private async Task<Keys> FillAsync(string name)
    {
        var (application, task) = (await Admin.OkAsync("CreateApplication", body: Body(name)), await Admin.NewSqlTaskAsync(name));
        var (app, outer) = (application.Text("key")!, await Admin.NewPipelineTaskAsync($"{name}_OUTER", task));
        var (patch, schedule) = (await Admin.PublishAsync(app, outer), await Admin.CreateAsync("CreateSchedule", Body(name), app));
        return new(
            app, application.Text("id")!, task, outer, (await Admin.OkAsync("GetTask", [outer])).Text("pipeline", "key")!, patch,
            (await Admin.PatchAsync(app, "PUBLISH", Absent)).Text("key")!, schedule, await Admin.CreateAsync("CreateTaskSchedule", TaskSchedule(schedule, task), app));
    }

    private sealed record Keys(string App, string Id, string Task, string Outer, string Pipeline, string Patch, string FailedPatch, string Schedule, string TaskSchedule);
}
