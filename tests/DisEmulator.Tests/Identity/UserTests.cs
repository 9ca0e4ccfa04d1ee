using System.Security.Cryptography;
using static DisEmulator.Tests.Identity.IdentityCalls;

namespace DisEmulator.Tests.Identity;

public class UserTests
{
    [Fact]
    public async Task A_membership_is_made_once_found_from_both_ends_and_holds_both_in_place()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (admin, userId, groupId) = (cloud.Admin, await cloud.AddAsync("User", "u"), await cloud.AddAsync("Group", "g"));
        var id = (await admin.OkAsync("AddUserToGroup", body: new { userId, groupId })).Text("id");
        async Task<IEnumerable<string?>> FindAsync(string filter) =>
            (await admin.ListAsync("ListUserGroupMemberships", query: $"compartmentId={cloud.TenancyId}&{filter}")).Select(one => one.Text("id"));

        Assert.Equal([id], await FindAsync($"userId={userId}"));
        Assert.Equal([id], await FindAsync($"groupId={groupId}"));
        Assert.Empty(await FindAsync($"groupId={groupId}&userId={cloud.Id("user", "dana")}"));
        (await admin.SendAsync("ListUserGroupMemberships", query: $"compartmentId={cloud.TenancyId}")).IsError(400, "MissingParameter", "userId or groupId");
        (await admin.SendAsync("AddUserToGroup", body: new { userId, groupId })).IsError(409, "Conflict", "already in");
        (await admin.SendAsync("DeleteUser", [userId])).IsError(409, "Conflict", "the group 'g'");
        (await admin.SendAsync("DeleteGroup", [groupId])).IsError(409, "Conflict", "the member 'u'");

        await admin.OkAsync("RemoveUserFromGroup", [id]);
        (await admin.SendAsync("GetUserGroupMembership", [id])).IsNotFound();
    }

    [Fact]
    public async Task A_user_cannot_join_a_group_of_another_tenancy()
    {
        await using var cloud = await TestCloud.StartAsync("tenancies: [{name: acme, groups: [ours]}, {name: other, users: [stranger]}]");

        (await cloud.Admin.SendAsync("AddUserToGroup", body: new { userId = cloud.Id("user", "stranger"), groupId = cloud.Id("group", "ours") })).IsNotFound();
    }

    [Fact]
    public async Task The_administrators_cannot_be_deleted_or_emptied()
    {
        await using var cloud = await TestCloud.StartAsync();
        var groupId = cloud.Id("group", "Administrators");
        var only = (await cloud.Admin.ListAsync("ListUserGroupMemberships", query: $"compartmentId={cloud.TenancyId}&groupId={groupId}")).Single().Text("id");

        (await cloud.Admin.SendAsync("DeleteGroup", [groupId])).IsError(409, "Conflict", "cannot be deleted");
        (await cloud.Admin.SendAsync("RemoveUserFromGroup", [only])).IsError(409, "Conflict", "last member");

        await cloud.Admin.OkAsync("AddUserToGroup", body: new { userId = cloud.Id("user", "dana"), groupId });
        await cloud.Admin.OkAsync("RemoveUserFromGroup", [only]);
        (await cloud.Admin.SendAsync("GetGroup", [groupId])).IsNotFound();
    }

    [Theory]
    [InlineData("target.group.name != 'Administrators'")]
    [InlineData("target.group.member = 'true'")]
    public async Task A_condition_on_the_group_keeps_a_delegate_from_the_administrators(string condition)
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.GrantAsync($"allow group team to use users in tenancy where {condition}", $"allow group team to use groups in tenancy where {condition}");
        var (dana, userId) = (cloud.As("dana"), await cloud.AddAsync("User", "u"));

        await dana.OkAsync("AddUserToGroup", body: new { userId, groupId = cloud.Id("group", "team") });

        (await dana.SendAsync("AddUserToGroup", body: new { userId, groupId = cloud.Id("group", "Administrators") })).IsNotFound();
        (await dana.SendAsync("UpdateUser", [userId], new { description = "x" })).IsNotFound();
    }

    [Fact]
    public async Task Conditions_see_the_name_that_is_created_and_the_tags_that_are_stored()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.GrantAsync(
            "allow group team to {USER_CREATE} in tenancy where target.user.name = /1*/",
            "allow group team to use users in tenancy where target.resource.tag.ops.team = 'etl'");
        var (dana, tags) = (cloud.As("dana"), new { definedTags = new { ops = new { team = "etl" } } });

        (await dana.SendAsync("CreateUser", body: Details(cloud.TenancyId, "21"))).IsNotFound();
        var id = (await dana.OkAsync("CreateUser", body: new { compartmentId = cloud.TenancyId, name = 12, description = "" })).Text("id");
        (await dana.SendAsync("UpdateUser", [id], tags)).IsNotFound();
        await cloud.Admin.OkAsync("UpdateUser", [id], tags);
        Assert.Equal("12", (await dana.OkAsync("GetUser", [id])).Text("name"));
    }

    [Fact]
    public async Task An_email_belongs_to_one_user()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Admin.OkAsync("UpdateUser", [cloud.Id("user", "dana")], new { email = "d@example.com" });
        await cloud.Admin.OkAsync("UpdateUser", [cloud.Id("user", "dana")], new { email = "d@example.com" });

        (await cloud.Admin.SendAsync("UpdateUser", [cloud.Id("user", "admin")], new { email = "D@example.com" })).IsError(409, "UserAlreadyExists");
    }

    [Fact]
    public async Task Users_manage_up_to_three_keys_of_their_own_without_a_policy()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (dana, id) = (cloud.As("dana"), cloud.Id("user", "dana"));
        Task<Answer> UploadAsync(string userId, string key) => dana.SendAsync("UploadApiKey", [userId], new { key });

        var uploaded = (await UploadAsync(id, PublicKey(1))).Json.Text("fingerprint");
        (await UploadAsync(id, PublicKey(1))).IsError(409, "Conflict", uploaded!);
        await UploadAsync(id, PublicKey(2));
        (await UploadAsync(id, PublicKey(3))).IsError(400, "LimitExceeded", "3 API keys");
        (await UploadAsync(id, "ssh-rsa AAAA")).IsError(400, "InvalidParameter", "BEGIN PUBLIC KEY");
        (await UploadAsync(id, PublicKey(3, bytes: 128))).IsError(400, "InvalidParameter", "1024 bits");
        (await UploadAsync(cloud.Id("user", "admin"), PublicKey(3))).IsNotFound();

        await dana.OkAsync("DeleteApiKey", [id, uploaded]);
        (await dana.SendAsync("DeleteApiKey", [id, uploaded])).IsNotFound();
        Assert.Equal(2, (await dana.ListAsync("ListApiKeys", [id])).Count);
    }

    // Any odd modulus will do where nothing is signed, and it spares the search for primes.
    private static string PublicKey(byte variant, int bytes = 256)
    {
        byte[] modulus = [0xC0, variant, .. Enumerable.Repeat((byte)0x5B, bytes - 2)];
        using var key = RSA.Create(new RSAParameters { Modulus = modulus, Exponent = [1, 0, 1] });
        return key.ExportSubjectPublicKeyInfoPem();
    }
}
