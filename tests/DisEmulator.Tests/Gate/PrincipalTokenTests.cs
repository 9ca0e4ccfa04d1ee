using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using DisEmulator.Gate.Signing;

namespace DisEmulator.Tests.Gate;

public class PrincipalTokenTests
{
    [Theory]
    [InlineData("nothing", null)]
    [InlineData("subject", "has been changed")]
    [InlineData("algorithm", "has been changed")]
    [InlineData("emulator", "not made by this emulator")]
    [InlineData("garbage", "not a token")]
    [InlineData("expiry", "expired at")]
    [InlineData("key", "does not match")]
    [InlineData("deletion", "no longer exists")]
    public async Task A_token_outlives_a_restart_and_stands_for_its_workspace_only_as_it_was_made(string change, string? cause)
    {
        await using var cloud = await TestCloud.StartAsync();
        await using var stranger = change == "emulator" ? await TestCloud.StartAsync() : null;
        var (main, other) = (cloud.Id("workspace", "main"), cloud.Id("workspace", "other"));
        var minted = (stranger ?? cloud).Cloud.Tokens.Mint(cloud.Cloud.Principals.Named(cloud.Cloud.Store.State, "workspace:main")!, change == "expiry" ? TimeSpan.Zero : null);
        var parts = minted.Token.Split('.');
        var token = change switch
        {
            "subject" => $"{parts[0]}.{Encode(Encoding.UTF8.GetString(Base64Url.DecodeFromChars(parts[1])).Replace(main, other))}.{parts[2]}",
            "algorithm" => $"{Encode("""{"alg":"none"}""")}.{parts[1]}.",
            "garbage" => "a.b.c",
            _ => minted.Token,
        };

        await cloud.RestartAsync(options => options with { IsInMemory = change != "deletion" });
        if (change == "deletion")
        {
            await cloud.Admin.OkAsync("DeleteWorkspace");
        }

        await cloud.RestartAsync(options => options with { Auth = Auth.Verify });
        await cloud.GrantAsync($"allow any-user to read dis-workspaces in tenancy where request.principal.id = '{main}'");
        using var key = change == "key" ? RSA.Create(2048) : RsaKeys.Import(minted.PrivateKey);
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(cloud.Server.Endpoint, $"/20200430/workspaces/{other}"));
        Dictionary<string, string> headers = [];
        RequestSigner.Sign("GET", request.RequestUri!, headers, null, $"ST${token}", key);
        headers.ToList().ForEach(header => request.Headers.TryAddWithoutValidation(header.Key, header.Value));

        var answer = await Answer.ReadAsync(await cloud.Http.SendAsync(request));
        var record = cloud.Cloud.Decisions.NewestFirst()[0];
        Assert.Equal(cause is null ? 200 : 401, answer.Status);
        Assert.Contains(cause ?? "workspace:main", record.Failure ?? record.PrincipalName);
    }

    private static string Encode(string text) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(text));
}
