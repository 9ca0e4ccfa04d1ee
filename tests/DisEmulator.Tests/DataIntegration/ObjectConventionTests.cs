namespace DisEmulator.Tests.DataIntegration;

public sealed class ObjectConventionTests : IAsyncLifetime
{
    private TestCloud _cloud = null!;

    private TestClient Admin => _cloud.Admin;

    public async ValueTask InitializeAsync() => _cloud = await TestCloud.StartAsync();

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task The_server_assigns_the_key_the_version_and_the_metadata()
    {
        var project = await Admin.OkAsync(
            "CreateProject", body: new { name = "A", identifier = "A", key = "mine", objectStatus = 1, registryMetadata = new { labels = new[] { "x" } } });

        Assert.True(Guid.TryParse(project.Text("key"), out _));
        Assert.Equal(project.Text("key"), project.Text("keyMap", "mine"));
        Assert.Equal(("USER_PROJECT", 8, 1), (project.Text("modelType"), project.Integer("objectStatus"), project.Integer("objectVersion")));
        Assert.Equal((_cloud.Id("user", "admin"), "admin"), (project.Text("metadata", "createdBy"), project.Text("metadata", "createdByName")));
        Assert.Equal(["x"], project.Texts("metadata", "labels"));
    }

    [Fact]
    public async Task An_update_raises_the_version_keeps_absent_members_and_refuses_a_stale_version()
    {
        var key = await Admin.CreateAsync("CreateProject", new { name = "A", identifier = "A", description = "kept" });
        var body = new { key, modelType = "USER_PROJECT", objectVersion = 1, name = "B" };

        var updated = await Admin.OkAsync("UpdateProject", [key], body);
        Assert.Equal(("B", "kept", 2), (updated.Text("name"), updated.Text("description"), updated.Integer("objectVersion")));
        (await Admin.SendAsync("UpdateProject", [key], body)).IsError(409, "Conflict", "objectVersion");
        (await Admin.SendAsync("DeleteProject", [key], headers: ("if-match", "stale"))).IsError(412, "NoEtagMatch");
    }

    [Fact]
    public async Task An_identifier_is_well_formed_and_unique_under_its_parent()
    {
        var (one, two) = (await Project("ONE"), await Project("TWO"));
        await Folder("SAME", one);
        await Folder("SAME", two);

        (await Admin.SendAsync("CreateFolder", body: FolderBody("SAME", one))).IsError(409, "Conflict", "SAME");
        (await Admin.SendAsync("CreateFolder", body: FolderBody("1 bad", one))).IsError(400, "InvalidParameter", "_1_BAD");
    }

    [Fact]
    public async Task A_folder_moves_but_never_into_itself_and_goes_with_its_project()
    {
        var (from, to) = (await Project("FROM"), await Project("TO"));
        var outer = await Folder("OUTER", from);
        var inner = await Folder("INNER", outer);
        object MoveTo(string aggregatorKey) => new { key = outer, modelType = "FOLDER", objectVersion = 1, registryMetadata = new { aggregatorKey } };

        (await Admin.SendAsync("UpdateFolder", [outer], MoveTo(inner))).IsError(400, "InvalidParameter", "into itself");
        await Admin.OkAsync("UpdateFolder", [outer], MoveTo(to));
        await Admin.OkAsync("DeleteProject", [from]);
        Assert.Equal([outer], (await Admin.ListAsync("ListFolders", query: $"aggregatorKey={to}")).Select(folder => folder.Text("key")));
        await Admin.OkAsync("DeleteProject", [to]);
        (await Admin.SendAsync("GetFolder", [inner])).IsNotFound();
    }

    [Fact]
    public async Task A_child_shows_its_parents_new_name()
    {
        var key = await Project("OLD");
        var folder = await Folder("CHILD", key);
        await Admin.OkAsync("UpdateProject", [key], new { key, modelType = "USER_PROJECT", objectVersion = 1, name = "New" });

        Assert.Equal("New", (await Admin.OkAsync("GetFolder", [folder])).Text("metadata", "aggregator", "name"));
    }

    [Fact]
    public async Task A_retry_token_gives_the_first_answer_once_and_only_to_the_same_request()
    {
        Task<Answer> Send(string identifier) => Admin.SendAsync("CreateProject", body: new { name = "A", identifier }, headers: ("opc-retry-token", "t"));

        var answers = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Send("A")));
        Assert.Equal((200, answers[0].Text), Assert.Single(answers.Select(answer => (answer.Status, answer.Text)).Distinct()));
        (await Send("B")).IsError(409, "InvalidatedRetryToken");
    }

    [Fact]
    public async Task Of_racing_writers_exactly_one_wins()
    {
        var creates = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Admin.SendAsync("CreateProject", body: new { name = "A", identifier = "A" })));
        var made = Assert.Single(creates, answer => answer.Status == 200);
        var key = made.Json.Text("key");
        var updates = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => Admin.SendAsync(
            "UpdateProject", [key], new { key, modelType = "USER_PROJECT", objectVersion = 1, name = $"{i}" }, headers: ("if-match", made["etag"]))));

        Assert.Equal([200, 412, 412, 412, 412, 412, 412, 412], updates.Select(answer => answer.Status).Order());
    }

    [Theory]
    [InlineData("")]
    [InlineData("&sortBy=DISPLAY_NAME")]
    [InlineData("&sortBy=TIME_UPDATED&sortOrder=ASC")]
    [InlineData("&sortBy=TIME_UPDATED")]
    public async Task Paging_neither_skips_nor_repeats_while_others_write(string order)
    {
        var (random, project) = (new Random(7), await Project("P"));
        Dictionary<string, int> versions = [];
        for (var i = 0; i < 20; i++)
        {
            versions[await Folder($"F{i}", project)] = 1;
        }

        List<string?> seen = [];
        for (var page = ""; page is not null;)
        {
            var answer = await Admin.SendAsync("ListFolders", query: $"limit=3{order}&page={Uri.EscapeDataString(page)}");
            seen.AddRange(answer.Json.Objects("items").Select(folder => folder.Text("key")));
            page = answer["opc-next-page"];
            var key = versions.Keys.ElementAt(random.Next(versions.Count));
            await Admin.OkAsync("UpdateFolder", [key], new { key, modelType = "FOLDER", objectVersion = versions[key]++, name = $"{random.Next()}" });
            await Folder($"N{seen.Count}", project);
        }

        Assert.Equal(versions.Keys.Order(), seen.Where(key => versions.ContainsKey(key!)).Order());
    }

    [Fact]
    public async Task Lists_filter_and_sort()
    {
        await Project("BETA");
        await Project("ALPHA");
        async Task<IEnumerable<string?>> Names(string query) => (await Admin.ListAsync("ListProjects", query: query)).Select(item => item.Text("name"));

        Assert.Equal(["ALPHA", "BETA", "My First Project"], await Names("sortBy=DISPLAY_NAME"));
        Assert.Equal(["BETA", "ALPHA"], await Names("identifier=ALPHA&identifier=BETA&sortOrder=ASC"));
        Assert.Equal(["ALPHA"], await Names("nameContains=lph"));
        (await Admin.SendAsync("ListProjects", query: "page=nonsense")).IsError(400, "InvalidParameter", "page");
    }

    private static object FolderBody(string identifier, string aggregatorKey) => new { name = identifier, identifier, registryMetadata = new { aggregatorKey } };

    private Task<string> Project(string identifier) => Admin.CreateAsync("CreateProject", new { name = identifier, identifier });

    private Task<string> Folder(string identifier, string parent) => Admin.CreateAsync("CreateFolder", FolderBody(identifier, parent));
}
