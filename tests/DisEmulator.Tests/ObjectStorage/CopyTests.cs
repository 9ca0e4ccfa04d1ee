using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class CopyTests : StorageTest
{
    private static readonly string[] _statements =
    [
        "allow group team to read objects in compartment dev",
        "allow group team to {OBJECT_CREATE} in compartment prod",
        "allow service objectstorage-us-ashburn-1 to manage object-family in tenancy",
    ];

    [Theory]
    [InlineData(0, 404, "BucketNotFound")]
    [InlineData(1, 404, "BucketNotFound")]
    [InlineData(2, 400, "InsufficientServicePermissions")]
    public async Task The_caller_is_decided_at_both_ends_and_so_is_the_service(int missing, int status, string code)
    {
        await Cloud.GrantAsync([.. _statements.Except([_statements[missing]])]);

        (await CopyAsync(Dana)).IsError(status, code);
    }

    [Fact]
    public async Task A_copy_has_the_body_and_outlives_its_source_and_overwriting_takes_its_own_permission()
    {
        await Cloud.GrantAsync(_statements);
        await PutAsync("people.csv", "id", ("opc-meta-owner", "ada"), ("opc-meta-old", "x"));

        var id = (await CopyAsync(Dana, "'destinationObjectMetadata': {'opc-meta-owner': 'bo'}"))["opc-work-request-id"];
        Assert.Equal("COMPLETED", (await Dana.OkAsync("GetStorageWorkRequest", [id])).Text("status"));
        (await CopyAsync(Dana)).IsError(404, "BucketNotFound");

        await Admin.OkAsync("DeleteObject", Landing("people.csv"));
        var copy = await Admin.SendAsync("GetObject", [Space, "vault", "copy.csv"]);
        Assert.Equal(("id", "bo", null), (copy.Text, copy["opc-meta-owner"], copy["opc-meta-old"]));
        await Cloud.GrantAsync();
        (await Dana.SendAsync("GetStorageWorkRequest", [id])).IsNotFound();
    }

    [Fact]
    public async Task The_work_request_of_a_copy_does_not_keep_its_compartment_from_being_deleted()
    {
        await Cloud.GrantAsync(_statements);
        var id = (await Admin.OkAsync("CreateCompartment", body: new { compartmentId = Cloud.TenancyId, name = "brief", description = "-" })).Text("id");
        await Admin.OkAsync("UpdateBucket", [Space, "landing"], new { compartmentId = id });
        await PutAsync("people.csv", "id");
        Assert.Equal(202, (await CopyAsync(Admin)).Status);
        (await Admin.SendAsync("DeleteCompartment", [id])).IsError(409, "Conflict", "bucket 'landing'");

        await Admin.OkAsync("UpdateBucket", [Space, "landing"], new { compartmentId = Cloud.TenancyId });

        Assert.Equal(202, (await Admin.SendAsync("DeleteCompartment", [id])).Status);
    }

    [Theory]
    [InlineData("2024")]
    [InlineData("true")]
    public async Task A_name_that_is_sent_without_quotes_is_decided_as_that_name(string name)
    {
        await Cloud.GrantAsync(_statements);
        Assert.Equal(202, (await CopyAsync(Dana, $"'destinationObjectName': {name}")).Status);

        (await CopyAsync(Dana, $"'sourceObjectName': 'in/a.txt', 'destinationObjectName': {name}")).IsError(404, "BucketNotFound");

        Assert.StartsWith("id,name", (await Admin.SendAsync("GetObject", [Space, "vault", name])).Text);
    }

    [Fact]
    public async Task A_failed_condition_fails_the_work_request_and_a_missing_source_the_call()
    {
        await Cloud.GrantAsync(_statements);

        var id = (await CopyAsync(Admin, "'destinationObjectName': 'secret.txt', 'destinationObjectIfNoneMatchETag': '*'"))["opc-work-request-id"];

        Assert.Equal("FAILED", (await Admin.OkAsync("GetStorageWorkRequest", [id])).Text("status"));
        Assert.Equal("IfNoneMatchFailed", Assert.Single(await Admin.ListAsync("ListStorageWorkRequestErrors", [id])).Text("code"));
        Assert.Equal("hidden", (await Admin.SendAsync("GetObject", [Space, "vault", "secret.txt"])).Text);
        (await CopyAsync(Admin, "'sourceObjectName': 'none'")).IsError(404, "ObjectNotFound");
        (await CopyAsync(Admin, "'destinationRegion': 'eu-frankfurt-1'")).IsError(501, "MethodNotImplemented");
    }

    private static Task<Answer> CopyAsync(TestClient client, string members = "") => client.SendAsync("CopyObject", Landing(), Json($"""
        'sourceObjectName': 'people.csv', 'destinationRegion': 'us-ashburn-1', 'destinationNamespace': '{Space}',
        'destinationBucket': 'vault', 'destinationObjectName': 'copy.csv'
        """).Overlay(Json(members)));
}
