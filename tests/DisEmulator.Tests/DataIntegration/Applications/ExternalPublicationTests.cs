using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

public class ExternalPublicationTests() : CloudTest(TestCloud.Small + "\n    buckets: [{name: jars, compartment: dev}]")
{
    private const string Design = "allow group team to use dis-workspaces in compartment dev";

    [Fact]
    public async Task The_documented_statements_are_enough_and_each_is_needed()
    {
        var task = await Admin.NewTaskAsync("LOAD");
        var asset = await Admin.OkAsync("CreateDataAsset", body: Storage("FILES"));
        var body = Publication();
        body["configurationDetails"] = Json($"'schema': {{'modelType': 'SCHEMA', 'key': 'dataref:{asset.Text("defaultConnection", "key")}/jars'}}");
        var workspace = $"request.principal.type = 'disworkspace', request.principal.id = '{Admin.WorkspaceId}'";
        (string Statement, string Without)[] needs =
        [
            ($"allow any-user to manage dataflow-application in compartment prod where ALL {{{workspace}}}", "CreateApplication as main"),
            ("allow group team to read dataflow-application in compartment prod", "GetApplication as dana"),
            ("allow group team to manage dataflow-run in compartment prod", "CreateRun as dana"),
            ($"allow any-user to read buckets in compartment dev where ALL {{{workspace}, request.operation = 'GetBucket'}}", "BucketNotFound"),
            ($"allow any-user to manage objects in compartment dev where ALL {{{workspace}}}", "BucketNotFound"),
        ];
        var key = "";
        foreach (var missing in needs)
        {
            await Cloud.GrantAsync([Design, .. needs.Except([missing]).Select(need => need.Statement)]);
            var failed = await Dana.OkAsync("GetExternalPublication", [task, key = await Dana.CreateAsync("CreateExternalPublication", body, task)]);
            Assert.Equal(("FAILED", null), (failed.Text("status"), failed.Text("applicationId")));
            Assert.Contains(missing.Without, failed.Text("errorMessage"));
        }

        await Cloud.GrantAsync([Design, .. needs.Select(need => need.Statement)]);
        Assert.Equal("PUBLISHING", (await Dana.OkAsync("UpdateExternalPublication", [task, key], body)).Text("status"));
        var done = await Dana.OkAsync("GetExternalPublication", [task, key]);
        Assert.Equal(("SUCCESSFUL", null), (done.Text("status"), done.Text("errorMessage")));
        Assert.StartsWith("ocid1.dataflowapplication.oc1.iad.", done.Text("applicationId"));
    }

    [Fact]
    public async Task A_validation_finds_what_would_fail_a_publication()
    {
        foreach (var (task, fault) in new[] { (await Admin.NewSqlTaskAsync("SQL"), "only integration"), (await Admin.NewTaskAsync("HALF", Flow("HALF", "SOURCE FILTER")), "target") })
        {
            var validation = await Admin.OkAsync("CreateExternalPublicationValidation", [task], new { key = task });
            Assert.Contains(fault, validation["validationMessages"]!.ToJsonString());
            var key = await Admin.CreateAsync("CreateExternalPublication", Publication(), task);
            Assert.Contains(fault, (await Admin.OkAsync("GetExternalPublication", [task, key])).Text("errorMessage"));
        }

        var sound = await Admin.NewTaskAsync("SOUND");
        Assert.Equal(0, (await Admin.OkAsync("CreateExternalPublicationValidation", [sound], new { })).Integer("errorMessageCount"));
        Assert.Single(await Admin.ListAsync("ListExternalPublicationValidations", [sound], "identifier=SOUND"));
    }

    [Fact]
    public async Task A_condition_on_one_task_reaches_no_publication_of_another()
    {
        var (mine, theirs) = (await Admin.NewTaskAsync("MINE"), await Admin.NewTaskAsync("THEIRS"));
        var publication = await Admin.CreateAsync("CreateExternalPublication", Publication(), theirs);
        var validation = await Admin.CreateAsync("CreateExternalPublicationValidation", new { }, theirs);
        await HoldDanaTo($"any {{target.object.key = '{mine}', request.operation = 'GetDataFlow'}}");

        (await Dana.SendAsync("GetExternalPublication", [mine, publication])).IsNotFound();
        (await Dana.SendAsync("UpdateExternalPublication", [mine, publication], Publication())).IsNotFound();
        (await Dana.SendAsync("DeleteExternalPublication", [mine, publication])).IsNotFound();
        (await Dana.SendAsync("GetExternalPublicationValidation", [mine, validation])).IsNotFound();
        var aimed = Publication().Overlay(Json($"'registryMetadata': {{'aggregatorKey': '{theirs}'}}"));
        Assert.Equal(mine, (await Dana.OkAsync("CreateExternalPublication", [mine], aimed)).Text("metadata", "aggregatorKey"));
        Assert.Single(await Admin.ListAsync("ListExternalPublications", [theirs]));
    }

    private JsonObject Publication() => Json($"'displayName': 'Nightly load', 'applicationCompartmentId': '{Cloud.Id("compartment", "prod")}'");
}
