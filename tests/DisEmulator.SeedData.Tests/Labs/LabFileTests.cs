using static DisEmulator.SeedData.Tests.Scenarios;

namespace DisEmulator.SeedData.Tests.Labs;

public sealed class LabFileTests
{
    private const string Sound = """
        title: Mine
        goal: Let Dana in.
        tenancy:
          groups: [team]
          users: [{name: dana, groups: [team]}]
          buckets: [{name: files, objects: {a.csv: "id\n1\n"}}]
          workspaces: [{name: main, projects: [Work], applications: [App]}]
        tasks:
          - {name: Load, workspace: main, under: Work, application: App, from: {bucket: files, object: a.csv}, to: {bucket: files}}
        checks:
          - {what: Opens, as: dana, operation: GetWorkspace, workspace: main, expect: allow}
          - {what: Runs, as: dana, run: Load, expect: deny}
        answer: {statements: [allow group team to read dis-workspaces in tenancy]}
        tooBroad: [{statements: [allow group team to use dis-workspaces in tenancy]}]
        """;

    [Theory]
    [InlineData("title: Mine", "titel: Mine", "1:1: a lab has no key `titel`; did you mean `title`?")]
    [InlineData("Let Dana in.", "' '", "2:7: `goal` is empty")]
    [InlineData("  groups: [team]\n", "  groups: [team]\n  namespace: ns\n", "5:3: leave `namespace` out: the sandbox gives it")]
    [InlineData("{name: main,", "{id: ocid1.disworkspace.oc1..a, name: main,", "7:17: leave `id` out")]
    [InlineData("[App]}", "[App], generate: {projects: 11}}", "4:3: a lab may generate 10 projects at most")]
    [InlineData("under: Work", "under: Wrk", "9:42: workspace `main` names no project `Wrk`; did you mean `WORK`?")]
    [InlineData("object: a.csv", "object: b.csv", "9:96: the bucket `files` has no .csv or .json object `b.csv`; did you mean `a.csv`?")]
    [InlineData("to: {bucket: files}", "to: {bucket: files, autonomousTable: ORDERS}", "9:141: `ORDERS` is not a table")]
    [InlineData(" application: App,", "", "12:33: the task `Load` is not published")]
    [InlineData("GetWorkspace,", "GetWorkspce,", "11:40: there is no operation `GetWorkspce`; did you mean `GetWorkspace`?")]
    [InlineData("GetWorkspace,", "GetProject,", "11:5: a check with `operation` needs `project`")]
    [InlineData("GetWorkspace,", "GetWorkspace, under: Work,", "11:61: GetWorkspace takes no `under`")]
    [InlineData("GetWorkspace, workspace: main", "GetWorkRequest, in: tenancy", "11:40: GetWorkRequest cannot be checked")]
    [InlineData("as: dana, run: Load", "as: dina, run: Load", "12:22: tenancy `home` has no user `dina`; did you mean `dana`?")]
    [InlineData("run: Load, ", "", "12:5: a check needs one of")]
    [InlineData("expect: deny", "expect: allow", "11:3: a lab needs a check with `expect: allow` and one with `expect: deny`")]
    [InlineData("to read", "to raed", "13:43: expected `inspect`")]
    [InlineData("answer: {", "answer: {partnerStatements: [], ", "13:29: this lab has no `partner`")]
    [InlineData("[{statements: [allow group team to use dis-workspaces in tenancy]}]", "[]", "14:11: a lab needs at least one answer that is too broad")]
    [InlineData("checks:", "facts: {Id: \"${workspace:mian}\"}\nchecks:", "10:14: tenancy `home` has no workspace `mian`")]
    public void A_mistake_is_reported_once_at_its_place(string right, string wrong, string message) =>
        Assert.StartsWith($"l.yaml:{message}", Assert.Single(Mistakes(() => LabReader.Read("l", Sound.Replace(right, wrong), "l.yaml"))));

    [Fact]
    public void One_run_reports_the_mistakes_of_every_part_and_every_file()
    {
        using var folder = new TemporaryDirectory();
        folder.Write("1-a.yaml", Sound.Replace("groups: [team]}", "groups: [tem]}").Replace("run: Load", "run: Lod").Replace("to use", "to usr"));
        folder.Write("2-A.yml", Sound);
        folder.Write("3-a.json", Sound);
        folder.Write("my lab.yaml", "[]");

        var places = Mistakes(() => LabFiles.Read(folder.Path)).Select(line => string.Join(':', line[(folder.Path.Length + 1)..].Split(": ")[0].Split(':').Take(2)));

        Assert.Equal(["1-a.yaml:5", "1-a.yaml:12", "1-a.yaml:14", "3-a.json", "my lab.yaml", "my lab.yaml:1"], places);
    }

    [Fact]
    public void A_directory_is_read_in_the_order_of_its_numbers_however_its_files_were_saved()
    {
        using var folder = new TemporaryDirectory();
        Assert.EndsWith("there is no .yaml, .yml or .json file here", Assert.Single(Mistakes(() => LabFiles.Read(folder.Path))));
        folder.Write("10-ten.yaml", Sound);
        folder.Write("9_Nine.YML", [.. System.Text.Encoding.Unicode.Preamble, .. System.Text.Encoding.Unicode.GetBytes(Sound.ReplaceLineEndings("\r\n"))]);
        folder.Write("extra.yaml", Sound);
        folder.Write("._extra.yaml", "\0");
        folder.Write("notes.txt", "");

        Assert.Equal(["nine", "ten", "extra"], LabFiles.Read(folder.Path).Select(lab => lab.Id));
    }

    [Fact]
    public void Two_seeds_share_no_id()
    {
        static string[] IdsOf(Lab lab) =>
        [
            .. lab.Start.Tenancies.SelectMany(tenancy => new[] { tenancy.Id, tenancy.Namespace, tenancy.Users[0].Id }),
            .. lab.Start.Tenancies[0].Workspaces[0].GenerateContent().Select(call => call.Key!),
        ];
        var lab = LabReader.Read("l", Sound, "l.yaml");

        Assert.Equal(IdsOf(lab.WithSeed(1)), IdsOf(lab.WithSeed(1)));
        Assert.Empty(IdsOf(lab.WithSeed(1)).Intersect(IdsOf(lab.WithSeed(2))));
    }
}
