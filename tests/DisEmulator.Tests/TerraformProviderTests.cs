using DisEmulator.Identity;
using DisEmulator.Tests.Control;
using DisEmulator.Tests.Identity;
using DisEmulator.Tests.ObjectStorage;

namespace DisEmulator.Tests;

/// <summary>What the provider needs of the service, where tests/terraform cannot show it or may be skipped.</summary>
public sealed class TerraformProviderTests : StorageTest
{
    private static readonly (string, string?) _provider =
        ("user-agent", "Oracle-GoSDK/65.108.3 (go/go1.25.0; linux/amd64; terraform/2.36.1; terraform-cli/1.11.5) Oracle-TerraformProvider/8.3.0");

    [Theory]
    [InlineData("Policy")]
    [InlineData("Group")]
    [InlineData("User")]
    [InlineData("DynamicGroup")]
    [InlineData("NetworkSource")]
    public async Task Only_the_provider_that_deleted_something_gets_a_404_that_it_does_not_retry(string kind)
    {
        var id = await Cloud.AddAsync(kind, "gone");
        (await Dana.SendAsync($"Delete{kind}", [id], headers: _provider)).IsNotFound();
        Assert.Equal(204, (await Admin.SendAsync($"Delete{kind}", [id], headers: _provider)).Status);

        (await Admin.SendAsync($"Get{kind}", [id], headers: _provider)).IsError(404, "NotFound", "not found");
        (await Admin.SendAsync($"Get{kind}", [id])).IsNotFound();
        (await Dana.SendAsync($"Get{kind}", [id], headers: _provider)).IsNotFound();
        (await Admin.SendAsync($"Get{kind}", [id + "x"], headers: _provider)).IsNotFound();
    }

    [Fact]
    public async Task Explain_prefers_a_refusal_to_a_later_read_of_what_is_missing_and_names_that_too()
    {
        var early = await Admin.SendAsync("GetPolicy", ["none"]);
        Assert.Equal(early["opc-request-id"], (await Cloud.ControlAsync("GET explain")).Json.Text("requestId"));

        var refused = await Dana.SendAsync("GetBucket", Landing());
        await Admin.SendAsync("GetPolicy", ["none"]);
        var missing = await GetAsync("none");

        var explained = (await Cloud.ControlAsync("GET explain")).Json;
        Assert.Equal((refused["opc-request-id"], missing["opc-request-id"]), (explained.Text("requestId"), explained.Text("laterNotFound")));
    }

    [Fact]
    public async Task Only_the_provider_reads_an_archived_object_and_the_log_says_so()
    {
        await PutAsync("cold", "x", ("storage-tier", "Archive"));

        (await GetAsync("cold")).IsError(409, "NotRestored");
        Assert.Equal("x", (await GetAsync("cold", _provider)).Text);
        Assert.Contains("warning: Terraform was given the archived object 'cold'", Cloud.Log);
        (await Dana.SendAsync("GetObject", Landing("cold"), headers: _provider)).IsError(404, "BucketNotFound");
    }

    [Theory]
    [InlineData("2020-02-03", "2020-02-03")]
    [InlineData("2020-02-03T00:00:00.000Z", "2020-02-03")]
    [InlineData("2020-02-03T00:00:00+09:00", "2020-02-03")]
    [InlineData("", null)]
    public async Task A_version_date_is_a_date(string versionDate, string? expected)
    {
        var id = await Cloud.AddAsync("Policy", "dated");
        await Admin.OkAsync("UpdatePolicy", [id], new { versionDate = "2018-01-01" });

        Assert.Equal(expected, (await Admin.OkAsync("UpdatePolicy", [id], new { versionDate })).Text("versionDate"));
        (await Admin.SendAsync("UpdatePolicy", [id], new { versionDate = "2020-02-30" })).IsError(400, "InvalidParameter", "a date such as");
    }

    [Fact]
    public async Task A_version_date_that_was_stored_as_a_time_is_listed_as_a_date()
    {
        var id = await Cloud.AddAsync("Policy", "dated");
        var stored = Cloud.Cloud.Store.State.Set(IdentityKinds.Policy).Find(id)!;
        await Cloud.Cloud.Store.WriteAsync(transaction => transaction.Put(stored.With(stored.Read().Overlay(new() { ["versionDate"] = "2020-02-03T00:00:00.000Z" }))));

        Assert.Equal("2020-02-03", Assert.Single(await Admin.ListAsync("ListPolicies", query: $"compartmentId={Cloud.TenancyId}&name=dated")).Text("versionDate"));
    }

    [Fact]
    public async Task A_whole_name_wins_over_a_part_of_one()
    {
        await Admin.MakeProjectAsync("SALES");

        Assert.Single(await Admin.ListAsync("ListProjects", query: "name=SALES&nameContains=other"));
        Assert.Empty(await Admin.ListAsync("ListProjects", query: "nameContains=other"));
    }

    [Fact]
    public async Task Availability_domains_take_the_right_to_inspect_compartments()
    {
        var query = $"compartmentId={Cloud.Id("compartment", "dev")}";
        (await Dana.SendAsync("ListAvailabilityDomains", query: query)).IsNotFound();
        await Cloud.GrantAsync("allow group team to inspect compartments in compartment dev");

        var names = (await Dana.ListAsync("ListAvailabilityDomains", query: query)).ConvertAll(domain => domain.Text("name"));

        Assert.Matches(@"^(\w{4}):US-ASHBURN-AD-1 \1:US-ASHBURN-AD-2 \1:US-ASHBURN-AD-3$", string.Join(' ', names));
        Assert.Equal(3, (await Dana.ListAsync("ListFaultDomains", query: $"{query}&availabilityDomain={names[2]}")).DistinctBy(domain => domain.Text("id")).Count());
        (await Dana.SendAsync("ListFaultDomains", query: $"{query}&availabilityDomain=AD-1")).IsError(400, "InvalidParameter", names[0]!);
    }
}
