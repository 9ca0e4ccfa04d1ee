using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class BucketRuleTests : StorageTest
{
    private const string TenDays = "'duration': {'timeAmount': 10, 'timeUnit': 'DAYS'}";
    private const string Service = "allow service objectstorage-us-ashburn-1 to manage object-family in tenancy";

    private string InDays(int days) => $"'timeRuleLocked': '{Cloud.Cloud.Store.Moment.Now.AddDays(days).ToWire()}'";

    [Fact]
    public async Task A_retention_rule_keeps_an_object_from_every_change_until_it_is_old_enough()
    {
        await Admin.OkAsync("CreateRetentionRule", Landing(), Json($"'displayName': 'audit', {TenDays}"));

        Assert.Equal(200, (await PutAsync("new", "x")).Status);
        (await PutAsync("new", "y")).IsError(403, "RetentionRuleViolation", "'audit'");
        (await Admin.SendAsync("DeleteObject", Landing("new"))).IsError(403, "RetentionRuleViolation");
        (await Admin.SendAsync("DeleteObject", Landing("new"), query: $"versionId={(await GetAsync("new"))["version-id"]}")).IsError(403, "RetentionRuleViolation");
        (await Admin.SendAsync("RenameObject", Landing(), new { sourceName = "new", newName = "other" })).IsError(403, "RetentionRuleViolation");
        Assert.Equal(403, (await Admin.OkAsync("BatchDeleteObjects", Landing(), Json("'objects': [{'objectName': 'new'}]"))).Objects("failed").Single().Integer("statusCode"));

        await Cloud.AdvanceAsync(TimeSpan.FromDays(10));
        await Admin.OkAsync("DeleteObject", Landing("new"));
    }

    [Fact]
    public async Task A_locked_rule_can_only_grow_and_locking_takes_its_own_permission()
    {
        await Cloud.GrantAsync("allow group team to manage buckets in tenancy where request.permission != 'RETENTION_RULE_LOCK'");
        (await Dana.SendAsync("CreateRetentionRule", Landing(), Json($"{TenDays}, {InDays(15)}"))).IsError(404, "BucketNotFound");
        var rule = Landing((await Dana.OkAsync("CreateRetentionRule", Landing(), Json(TenDays))).Text("id")!);
        (await Dana.SendAsync("UpdateRetentionRule", rule, Json(InDays(15)))).IsError(404, "BucketNotFound");
        (await Admin.SendAsync("UpdateRetentionRule", rule, Json(InDays(13)))).IsError(400, "InvalidParameter", "14 days");
        await Admin.OkAsync("UpdateRetentionRule", rule, Json(InDays(15)));
        await Cloud.AdvanceAsync(TimeSpan.FromDays(15));

        (await Admin.SendAsync("DeleteRetentionRule", rule)).IsError(403, "RetentionRuleViolation", "locked");
        (await Admin.SendAsync("UpdateRetentionRule", rule, Json(TenDays.Replace("10", "9")))).IsError(403, "RetentionRuleViolation", "locked");
        (await Dana.SendAsync("UpdateRetentionRule", rule, Json(TenDays.Replace("DAYS", "YEARS")))).IsError(404, "BucketNotFound");
        await Admin.OkAsync("UpdateRetentionRule", rule, Json(TenDays.Replace("DAYS", "YEARS")));
    }

    [Fact]
    public async Task Retention_and_versioning_exclude_each_other_and_a_rule_without_a_duration_cannot_be_locked()
    {
        (await Admin.SendAsync("CreateRetentionRule", Landing(), Json(InDays(15)))).IsError(400, "InvalidParameter", "needs a duration");
        (await Admin.SendAsync("CreateRetentionRule", Landing(), Json(TenDays.Replace("10", "0")))).IsError(400, "InvalidParameter", "at least 1");
        var rule = Landing((await Admin.OkAsync("CreateRetentionRule", Landing(), new { })).Text("id")!);
        (await Admin.SendAsync("UpdateBucket", Landing(), new { versioning = "Enabled" })).IsError(400, "InvalidParameter", "retention rules");

        await Admin.OkAsync("DeleteRetentionRule", rule);
        await Admin.OkAsync("UpdateBucket", Landing(), new { versioning = "Enabled" });
        (await Admin.SendAsync("CreateRetentionRule", Landing(), new { })).IsError(400, "InvalidParameter", "versioning");
    }

    [Fact]
    public async Task A_lifecycle_policy_needs_a_policy_for_the_service_and_one_more_permission_to_change_tiers()
    {
        const string AllButTiers = "allow group team to manage object-family in tenancy where request.permission != 'OBJECT_UPDATE_TIER'";
        await Cloud.GrantAsync(AllButTiers);
        (await PutPolicyAsync(Dana, "'action': 'DELETE'")).IsError(400, "InsufficientServicePermissions", "objectstorage-us-ashburn-1");
        (await Admin.SendAsync("GetObjectLifecyclePolicy", Landing())).IsError(404, "LifecyclePolicyNotFound");

        await Cloud.GrantAsync(AllButTiers, Service);
        (await PutPolicyAsync(Dana, "'action': 'ARCHIVE'")).IsError(404, "BucketNotFound");
        var stored = await PutPolicyAsync(Dana, "'action': 'DELETE'");

        Assert.Equal("objects", stored.Json.Objects("items").Single().Text("target"));
        Assert.Equal(stored["etag"], (await Admin.OkAsync("GetBucket", Landing())).Text("objectLifecyclePolicyEtag"));
        Assert.Contains("is only stored", Cloud.Log);
    }

    [Theory]
    [InlineData("'action': 'archive'", "items[0].action must be ARCHIVE or")]
    [InlineData("'action': 'ABORT'", "for the target objects")]
    [InlineData("'action': 'DELETE', 'target': 'multipart-uploads'", "action must be ABORT")]
    [InlineData("'action': 'DELETE', 'target': 'files'", "items[0].target must be")]
    public async Task A_lifecycle_rule_that_the_cloud_could_not_apply_is_refused(string members, string message) =>
        (await PutPolicyAsync(Admin, members)).IsError(400, "InvalidParameter", message);

    [Fact]
    public async Task A_batch_is_decided_for_each_name_and_reports_each_outcome()
    {
        await Cloud.GrantAsync("allow group team to manage objects in tenancy where target.object.name = 'in/*'");
        await PutAsync("in/b.txt", "b");
        Task<Answer> Delete(string objects) => Dana.SendAsync("BatchDeleteObjects", Landing(), Json($"'objects': [{objects}]"));

        (await Delete("{'objectName': 'in/a.txt'}, {'objectName': 'people.csv'}")).IsError(404, "BucketNotFound");
        var result = (await Delete("{'objectName': 'in/a.txt'}, {'objectName': 'in/none'}, {'objectName': 'in/b.txt', 'ifMatch': 'stale'}")).Json;

        Assert.Equal(["in/a.txt"], result.Objects("deleted").Select(one => one.Text("objectName")));
        Assert.Equal([404, 412], result.Objects("failed").Select(one => one.Integer("statusCode")));
        (await Delete(string.Join(',', Enumerable.Repeat("{'objectName': 'in/b.txt'}", 1000).Append("{'objectName': 'people.csv'}")))).IsError(400, "InvalidParameter", "1001");
        Assert.Equal((200, 200), ((await GetAsync("people.csv")).Status, (await GetAsync("in/b.txt")).Status));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_id_of_a_preauthenticated_request_may_keep_its_slashes(bool escapesSlashes)
    {
        var details = new { name = "p", objectName = "in/a.txt", accessType = "ObjectRead", timeExpires = "2999-01-01T00:00:00Z" };
        var (client, id) = (Admin with { EscapesSlashes = escapesSlashes }, (await Admin.OkAsync("CreatePreauthenticatedRequest", Landing(), details)).Text("id")!);

        Assert.Equal(id, (await client.OkAsync("GetPreauthenticatedRequest", Landing(id))).Text("id"));
        await client.OkAsync("DeletePreauthenticatedRequest", Landing(id));
        Assert.Empty(await client.ListAsync("ListPreauthenticatedRequests", Landing()));
    }

    private static Task<Answer> PutPolicyAsync(TestClient client, string members) => client.SendAsync(
        "PutObjectLifecyclePolicy", Landing(), Json($"'items': [{{'name': 'r', 'timeAmount': 1, 'timeUnit': 'DAYS', 'isEnabled': true, {members}}}]"));
}
