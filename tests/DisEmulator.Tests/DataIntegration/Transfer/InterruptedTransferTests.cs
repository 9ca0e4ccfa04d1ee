using System.Threading.Channels;
using DisEmulator.Calls.Jobs;
using DisEmulator.Hosting;
using DisEmulator.Tests.Control;
using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Transfer.Transfers;

namespace DisEmulator.Tests.DataIntegration.Transfer;

/// <summary>What happens in the middle of an import or an export. A draft is halted where the gate lets it at its archive.</summary>
public sealed class InterruptedTransferTests() : CloudTest(Scenario)
{
    private static readonly TimeSpan _patience = TimeSpan.FromMinutes(1);

    private readonly Channel<TaskCompletionSource> _halts = Channel.CreateUnbounded<TaskCompletionSource>();
    private int _drafts;

    [Fact]
    public async Task Other_writes_go_on_during_an_import_which_shows_nothing_until_it_is_whole()
    {
        var (answer, halt) = await BeginImportAsync();

        await Admin.MakeProjectAsync("BESIDE");
        await Cloud.Control().AddTenancyAsync("name: elsewhere");
        Assert.Equal(("IN_PROGRESS", "", false), ((await OnlyAsync()).Text("status"), await ImportedAsync(), answer.IsCompleted));
        halt.SetResult();

        Assert.Equal("QUEUED", (await answer).Json.Text("status"));
        Assert.Equal(("SUCCESSFUL", "P F", 1), ((await OnlyAsync()).Text("status"), await ImportedAsync(), _drafts));
        await Cloud.RestartAsync();
        Assert.Equal(("P F", 1), (await ImportedAsync(), await Admin.CountProjectsAsync("BESIDE")));
    }

    [Fact]
    public async Task An_identifier_that_is_taken_in_the_middle_is_a_conflict_like_any_other()
    {
        var (answer, halt) = await BeginImportAsync();
        var key = (await Admin.MakeProjectAsync("P")).Json.Text("key");
        halt.SetResult();
        await answer;

        Assert.Equal(("P:RETAINED F:CREATED", key), ((await OnlyAsync()).Actions(), (await Admin.ListAsync("ListFolders")).Single().Text("metadata", "aggregatorKey")));
    }

    [Fact]
    public async Task A_parent_that_is_deleted_in_the_middle_gets_no_orphans()
    {
        var key = (await Admin.MakeProjectAsync("INTO")).Json.Text("key");
        var (answer, halt) = await BeginImportAsync($"'objectKeyForImport': '{key}'");
        await Admin.OkAsync("DeleteProject", [key]);
        halt.SetResult();
        await answer;

        (await OnlyAsync()).FailedWith("objectKeyForImport");
        Assert.Equal("", await ImportedAsync());
    }

    [Theory]
    [InlineData("the archive is deleted", "FAILED")]
    [InlineData("the policy is deleted", "FAILED")]
    [InlineData("the workspace is stopped", "FAILED")]
    [InlineData("the workspace is deleted", "CANCELED")]
    [InlineData("the request is terminated", "CANCELED")]
    [InlineData("the request is deleted", "CANCELED")]
    public async Task An_import_stores_nothing_if_in_the_middle(string what, string end)
    {
        var (answer, halt) = await BeginImportAsync();
        var request = (await OnlyAsync()).Text("key");
        await (what switch
        {
            "the archive is deleted" => Admin.OkAsync("DeleteObject", ["acmens", "landing", FileName]),
            "the policy is deleted" => Admin.OkAsync("DeletePolicy", [Cloud.Id("policy", "workspaces")]),
            "the workspace is stopped" => Admin.OkAsync("StopWorkspace"),
            "the workspace is deleted" => Admin.OkAsync("DeleteWorkspace"),
            "the request is terminated" => Admin.OkAsync("UpdateImportRequest", [request], new { status = "TERMINATING" }),
            _ => Admin.OkAsync("DeleteImportRequest", [request]),
        });
        halt.SetResult();

        Assert.Equal(end, (await Admin.OkAsync("GetWorkRequest", [(await answer)["opc-work-request-id"]])).Text("status"));
        Assert.DoesNotContain(Cloud.Cloud.Store.State.Documents, document => document.Identifier is "P" or "F" || document.Kind == LongWork.Kind);
    }

    [Theory]
    [InlineData("POST reset")]
    [InlineData("POST reset?tenancy=acme")]
    public async Task A_reset_in_the_middle_leaves_nothing_of_it(string reset)
    {
        string[] Stored() => [.. Cloud.Cloud.Store.State.Documents.Select(document => $"{document.Key} {document.Etag}").Order()];
        var start = Stored();
        var (answer, halt) = await BeginImportAsync();

        await Cloud.ControlAsync(reset);
        halt.SetResult();
        await answer;
        await Cloud.RestartAsync();

        Assert.Equal(start, Stored());
    }

    [Fact]
    public async Task An_import_that_a_stop_or_a_snapshot_caught_in_the_middle_is_done_before_the_next_read()
    {
        var (answer, halt) = await BeginImportAsync();
        var snapshot = await Cloud.ControlAsync("GET snapshot");
        Cloud.Cloud.BeginToStop();
        halt.SetResult();
        await answer;
        Assert.Equal("", await ImportedAsync());

        await Cloud.RestartAsync();
        Assert.Equal("P F", await ImportedAsync());

        await Cloud.Control().ResetAsync();
        await Cloud.ControlAsync("PUT snapshot", snapshot.Bytes);
        Assert.Equal("P F", await ImportedAsync());
    }

    [Fact]
    public async Task An_import_whose_every_draft_is_overtaken_still_ends()
    {
        var (answer, halt) = await BeginImportAsync(halts: DraftedJob.MostDrafts);
        for (var draft = 1; draft <= DraftedJob.MostDrafts; draft++)
        {
            await Admin.OkAsync("UpdateWorkspace", body: new { description = $"{draft}" });
            halt.SetResult();
            halt = draft < DraftedJob.MostDrafts ? await NextHaltAsync() : halt;
        }

        await answer;
        Assert.Equal(("P F", DraftedJob.MostDrafts + 1), (await ImportedAsync(), _drafts));
    }

    [Fact]
    public async Task An_export_shows_the_instant_of_its_start_and_overwrites_no_file_that_came_since()
    {
        HaltAt("PutObject", halts: 2);
        var first = Admin.SendAsync("CreateExportRequest", body: Located());
        var halt = await NextHaltAsync();
        await Admin.MakeProjectAsync("LATE");
        halt.SetResult();
        await first;
        Assert.DoesNotContain((await Admin.DownloadAsync()).Keys, name => name.Contains("LATE"));

        await Admin.OkAsync("DeleteObject", ["acmens", "landing", FileName]);
        var second = Admin.ExportAsync();
        halt = await NextHaltAsync();
        await Admin.UploadAsync([1, 2, 3]);
        halt.SetResult();

        (await second).FailedWith("already exists");
        Cloud.Cloud.Collector.Collect();
        Assert.Equal([1, 2, 3], await File.ReadAllBytesAsync(Assert.Single(Directory.GetFiles(Cloud.Cloud.Blobs.Folder))));
    }

    internal override ServerOptions Configure(ServerOptions options) => options with { IsInMemory = false };

    private void HaltAt(string operation, int halts) => Cloud.Cloud.Decisions.Added += record =>
    {
        if (record.Operation?.Name == operation && record.PrincipalName == "workspace:main" && Interlocked.Increment(ref _drafts) <= halts)
        {
            var halt = new TaskCompletionSource();
            _halts.Writer.TryWrite(halt);
            Assert.True(halt.Task.Wait(_patience));
        }
    };

    private Task<TaskCompletionSource> NextHaltAsync() => _halts.Reader.ReadAsync().AsTask().WaitAsync(_patience);

    private async Task<(Task<Answer> Answer, TaskCompletionSource Halt)> BeginImportAsync(string members = "", int halts = 1)
    {
        await Admin.UploadAsync(Archive(Archived("USER_PROJECT", "P"), Archived("FOLDER", "F", "P")));
        HaltAt("GetObject", halts);
        return (Admin.SendAsync("CreateImportRequest", body: Located(members)), await NextHaltAsync());
    }

    private async Task<JsonNode> OnlyAsync() => (await Admin.ListAsync("ListImportRequests", query: "projection=DETAILS")).Single();

    private async Task<string> ImportedAsync() => string.Join(
        ' ', (await Admin.ListAsync("ListProjects", query: "identifier=P")).Concat(await Admin.ListAsync("ListFolders")).Select(item => item.Text("identifier")));
}
