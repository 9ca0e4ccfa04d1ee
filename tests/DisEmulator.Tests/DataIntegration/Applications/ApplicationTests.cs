using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Applications.ApplicationCalls;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

public class ApplicationTests : CloudTest
{
    private string Dev => Cloud.Id("compartment", "dev");

    private string Prod => Cloud.Id("compartment", "prod");

    [Fact]
    public async Task A_move_changes_the_compartment_that_lists_it_and_is_decided_at_both_ends()
    {
        var id = (await Admin.OkAsync("CreateDisApplication", body: Body("APP"))).Text("id");
        await Cloud.GrantAsync("allow group team to use dis-workspaces in compartment dev");
        (await Dana.SendAsync("ChangeDisApplicationCompartment", [id], new { compartmentId = Prod })).IsNotFound();
        (await Dana.SendAsync("CreateDisApplication", body: Body("THERE", $"'compartmentId': '{Prod}'"))).IsNotFound();
        Assert.Equal(Dev, (await Dana.OkAsync("CreateApplication", body: Body("HERE", $"'compartmentId': '{Prod}'"))).Text("compartmentId"));

        var accepted = await Admin.SendAsync("ChangeDisApplicationCompartment", [id], new { compartmentId = Prod });
        var request = await Admin.OkAsync("GetWorkRequest", [accepted["opc-work-request-id"]]);
        var resource = request.Objects("resources").Single();
        Assert.Equal(("SUCCEEDED", id, "MOVED"), (request.Text("status"), resource.Text("identifier"), resource.Text("actionType")));
        Assert.Equal(id, Assert.Single(await Admin.ListAsync("ListDisApplications", query: $"compartmentId={Prod}")).Text("id"));
        Assert.Equal(2, (await Admin.ListAsync("ListDisApplications", query: $"compartmentId={Dev}")).Count);
        (await Dana.SendAsync("ChangeDisApplicationCompartment", [id], new { compartmentId = Dev })).IsNotFound();
    }

    [Fact]
    public async Task A_compartment_that_holds_an_application_cannot_be_deleted()
    {
        var compartmentId = (await Admin.OkAsync("CreateCompartment", body: new { compartmentId = Cloud.TenancyId, name = "apps", description = "Applications" })).Text("id");
        var app = await Admin.CreateAsync("CreateDisApplication", Body("APP", $"'compartmentId': '{compartmentId}'"));
        (await Admin.SendAsync("DeleteCompartment", [compartmentId])).IsError(409, "Conflict", "the application 'APP'");
        await Admin.OkAsync("DeleteDisApplication", [app]);
        await Admin.OkAsync("DeleteCompartment", [compartmentId]);
    }

    [Fact]
    public async Task A_connected_copy_follows_its_source_on_refresh_and_takes_no_other_patch()
    {
        var (source, kept, edited, dropped) =
            (await Admin.NewApplicationAsync("SOURCE"), await Admin.NewSqlTaskAsync("KEPT"), await Admin.NewTaskAsync("EDITED"), await Admin.NewSqlTaskAsync("DROPPED"));
        await Admin.PublishAsync(source, kept, edited, dropped);
        var there = Cloud.As("admin", "other");
        var copy = await there.NewApplicationAsync("COPY", CopyOf(source, Admin.WorkspaceId));
        Assert.Equal("REFRESH", Assert.Single(await there.ListAsync("ListPatches", [copy])).Text("patchType"));

        await Admin.DescribeAsync("DataFlow", (await Admin.OkAsync("GetTask", [edited])).Text("dataFlow", "key")!, "new");
        await Admin.PatchAsync(source, "UNPUBLISH", dropped);
        var last = await Admin.PublishAsync(source, edited, await Admin.NewSqlTaskAsync("ADDED"));
        Assert.Equal("DROPPED EDITED KEPT", await there.PublishedAsync(copy));

        Assert.Equal("ADDED:CREATED DROPPED:DELETED EDITED:UPDATED", (await there.PatchAsync(copy, "REFRESH")).Objects("patchObjectMetadata").Actions());
        Assert.Equal("ADDED EDITED KEPT", await there.PublishedAsync(copy));
        var updated = await there.OkAsync("UpdateApplication", [copy], Change(await there.OkAsync("GetApplication", [copy]), CopyOf(Absent)));
        Assert.Equal((source, last), (updated.Text("sourceApplicationInfo", "applicationKey"), updated.Text("sourceApplicationInfo", "lastPatchKey")));
        (await there.SendAsync("CreatePatch", [copy], Json($"'patchType': 'UNPUBLISH', 'objectKeys': ['{kept}']"))).IsError(400, "InvalidParameter", "CONNECTED copy");
        (await Admin.SendAsync("CreatePatch", [source], Json("'patchType': 'REFRESH'"))).IsError(400, "InvalidParameter", "CONNECTED copy");

        await Admin.OkAsync("DeleteApplication", [source]);
        (await there.SendAsync("CreatePatch", [copy], Json("'patchType': 'REFRESH'"))).IsNotFound();
        Assert.Equal("ADDED EDITED KEPT", await there.PublishedAsync(copy));
    }

    [Theory]
    [InlineData("REFRESH")]
    [InlineData("re_fresh")]
    public async Task A_refresh_from_another_workspace_must_still_be_allowed_to_read_there(string patchType)
    {
        const string Own = "allow group team to use dis-workspaces in compartment prod";
        var (source, dana) = (await Admin.NewApplicationAsync("SOURCE"), Cloud.As("dana", "other"));
        await Cloud.GrantAsync(Own, "allow group team to {DIS_WORKSPACE_OBJECT_READ} in compartment dev");
        var copy = await dana.NewApplicationAsync("COPY", CopyOf(source, Admin.WorkspaceId));
        await dana.OkAsync("CreatePatch", [copy], new { patchType });

        await Cloud.GrantAsync(Own);
        (await dana.SendAsync("CreatePatch", [copy], new { patchType })).IsNotFound();
        (await dana.SendAsync("CreateApplication", body: Body("AGAIN", CopyOf(source, Admin.WorkspaceId)))).IsNotFound();
    }

    [Fact]
    public async Task A_disconnected_copy_of_a_template_has_its_tasks_and_takes_more()
    {
        var template = Assert.Single(await Admin.ListAsync("ListTemplates", query: "identifier=OBJECT_STORAGE_HOUSEKEEPING")).Text("key")!;
        Assert.Equal(3, (await Admin.OkAsync("GetTemplate", [template]))["publishedObjectMetadata"]!.AsObject().Count);
        var app = await Admin.CreateAsync("CreateDisApplication", Body("MINE", CopyOf(template, copyType: "DISCONNECTED")));

        await Admin.PublishAsync(app, await Admin.NewSqlTaskAsync("OWN"));
        Assert.Equal("Create bucket Delete object OWN Rename object", await Admin.PublishedAsync(app));
        (await Admin.SendAsync("CreateApplication", body: Body("NONE", CopyOf(Absent)))).IsNotFound();
    }

    [Fact]
    public async Task An_application_has_one_detailed_description_under_both_of_its_names()
    {
        var app = await Admin.NewApplicationAsync("APP");
        (await Admin.SendAsync("GetApplicationDetailedDescription", [app])).IsNotFound();
        await Admin.OkAsync("CreateApplicationDetailedDescription", [app], new { logo = "bG9nbw==", detailedDescription = "b25l" });
        (await Admin.SendAsync("CreateDisApplicationDetailedDescription", [app], new { logo = "eA==" })).IsError(409, "Conflict");

        await Admin.OkAsync("UpdateDisApplicationDetailedDescription", [app], new { detailedDescription = "dHdv" });
        var read = await Admin.OkAsync("GetApplicationDetailedDescription", [app]);
        Assert.Equal(("bG9nbw==", "dHdv", 2), (read.Text("logo"), read.Text("detailedDescription"), read.Integer("objectVersion")));
        await Admin.OkAsync("DeleteDisApplicationDetailedDescription", [app]);
        (await Admin.SendAsync("GetApplicationDetailedDescription", [app])).IsNotFound();
    }
}
