using System.Text;
using DisEmulator.Tests.DataIntegration.Design;

namespace DisEmulator.Tests.Identity;

public sealed class CredentialTests : CloudTest
{
    private static readonly object _label = new { description = "first", displayName = "first" };

    private string AdminId => Cloud.Id("user", "admin");

    private string DanaId => Cloud.Id("user", "dana");

    [Theory]
    [InlineData("AuthToken", "token")]
    [InlineData("CustomerSecretKey", "key")]
    [InlineData("SmtpCredential", "password")]
    public async Task Users_manage_two_of_their_own_and_see_each_secret_once(string kind, string member)
    {
        var made = await Dana.OkAsync($"Create{kind}", [DanaId], _label);
        await Dana.OkAsync($"Create{kind}", [DanaId], _label);

        (await Dana.SendAsync($"Create{kind}", [DanaId], _label)).IsError(400, "LimitExceeded");
        Assert.DoesNotContain(Cloud.Cloud.Store.State.Documents, document => Encoding.UTF8.GetString(document.Json.Span).Contains(made.Text(member)!));
        Assert.Contains("second", (await Dana.OkAsync($"Update{kind}", [DanaId, made.Text("id")], new { description = "second", displayName = "second" })).ToJsonString());
        await Dana.OkAsync($"Delete{kind}", [DanaId, made.Text("id")]);
        Assert.Null(Assert.Single(await Dana.ListAsync($"List{kind}s", [DanaId]))[member]);
    }

    [Theory]
    [InlineData("AuthToken")]
    [InlineData("CustomerSecretKey")]
    [InlineData("SmtpCredential")]
    public async Task Those_of_another_user_are_out_of_reach_by_either_path(string kind)
    {
        var id = (await Admin.OkAsync($"Create{kind}", [AdminId], _label)).Text("id");
        await Cloud.GrantAsync("allow group team to use users in tenancy");

        (await Dana.SendAsync($"Create{kind}", [AdminId], _label)).IsNotFound();
        (await Dana.SendAsync($"Delete{kind}", [AdminId, id])).IsNotFound();
        (await Dana.SendAsync($"Delete{kind}", [DanaId, id])).IsNotFound();
    }

    [Fact]
    public async Task A_capability_that_is_off_stops_its_kind_and_only_an_administrator_turns_it_on()
    {
        await Admin.OkAsync("UpdateUserCapabilities", [DanaId], new { canUseAuthTokens = false });
        await Admin.OkAsync("UpdateUserCapabilities", [DanaId], new { canUseDBCredentials = false });
        var user = await Admin.OkAsync("UpdateUser", [DanaId], new { email = "email" });

        Assert.Equal(["canUseAuthTokens", "canUseDbCredentials"], user["capabilities"]!.AsObject().Where(one => one.Value.Flag() == false).Select(one => one.Key));
        Assert.False(user.Flag("emailVerified"));
        (await Dana.SendAsync("CreateAuthToken", [DanaId], _label)).IsError(400, "InvalidParameter", "canUseAuthTokens");
        (await Dana.SendAsync("UpdateUserCapabilities", [DanaId], new { canUseAuthTokens = true })).IsNotFound();
    }

    [Fact]
    public async Task Credentials_go_with_their_user()
    {
        var id = await Cloud.AddAsync("User", "temp");
        (await Admin.SendAsync("GetUserUIPasswordInformation", [id])).IsNotFound();
        Assert.NotEmpty((await Admin.OkAsync("CreateOrResetUIPassword", [id])).Text("password")!);
        Assert.Equal("ACTIVE", (await Admin.OkAsync("GetUserUIPasswordInformation", [id])).Text("lifecycleState"));
        await Admin.OkAsync("CreateAuthToken", [id], _label);

        await Admin.OkAsync("DeleteUser", [id]);

        Assert.DoesNotContain(Cloud.Cloud.Store.State.Documents, document => document.Parent == id);
    }
}
