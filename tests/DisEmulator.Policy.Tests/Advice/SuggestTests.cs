using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;
using DisEmulator.Policy.Tests.Properties;

namespace DisEmulator.Policy.Tests.Advice;

public sealed class SuggestTests
{
    private static readonly PolicyEngine World = PolicyEngine.Empty.With(TestWorld.Acme with
    {
        Groups = [.. TestWorld.Acme.Groups, new("id.etl", "etl jobs")],
        Users = [.. TestWorld.Acme.Users, new("id.job", "job", ["id.analysts", "id.etl"])],
    }).With(TestWorld.Partner);

    private static readonly string[] Callers = ["job", "ana", "admin", "loner", "pat", "sales", "payroll", "dataintegration"];

    private static readonly Gen<string> Call = Gen.Select(
        Gen.OneOf(OperationCatalog.All.Where(operation => operation.Rule != PermissionRule.None).ToArray()),
        Gen.OneOf("acme", "data", "dev", "prod", "finance", "lake", "partner"),
        Gen.Int[1, 6],
        (operation, place, n) => $"{operation} {place} workspace.id=w{n} bucket.name=b{n} secret.id=s{n} group.name=g{n} user.name=u{n} policy.name=p{n} dynamicgroup.name=d{n}");

    [Fact]
    public void Workspaces_with_the_same_needs_share_a_statement_and_a_whole_verb_is_written_as_one() => Assert.Equal(
        [
            "allow group 'etl jobs' to read dis-work-requests in compartment data:dev",
            "allow group 'etl jobs' to {DIS_WORKSPACE_OBJECT_READ} in compartment data:dev where any {target.workspace.id = 'a', target.workspace.id = 'b'}",
        ],
        Suggest("job", "GetTask dev workspace.id=b object.key=k", "GetProject dev workspace.id=a", "GetWorkRequest dev", "ListWorkRequests dev").Statements);

    [Theory]
    [InlineData("ana", "allow any-user to inspect buckets in tenancy where request.user.id = 'id.ana'")]
    [InlineData("admin", "allow any-user to inspect buckets in tenancy where request.user.id = 'id.admin'")]
    [InlineData("sales", "allow any-user to inspect buckets in tenancy where all {request.principal.type = 'disworkspace', request.principal.id = 'id.sales'}")]
    [InlineData("dataintegration", "allow service dataintegration to inspect buckets in tenancy")]
    public void The_subject_takes_in_nobody_else(string who, string statement) =>
        Assert.Equal([statement], Suggest(who, "ListBuckets acme", "ListBuckets dev", "HeadBucket dev bucket.name=b").Statements);

    [Fact]
    public void Another_tenancy_gets_its_own_half()
    {
        var suggestion = Suggest("job", "GetObject lake bucket.name=b", "HeadObject lake bucket.name=b");

        Assert.Equal(
            ["define tenancy partner as id.partner", "endorse group 'etl jobs' to {OBJECT_READ} in tenancy partner where target.bucket.name = 'b'"],
            suggestion.Statements);
        Assert.Equal(
            [
                "define tenancy acme as id.acme", "define group 'etl jobs' as id.etl",
                "admit group 'etl jobs' of tenancy acme to {OBJECT_READ} in compartment lake where target.bucket.name = 'b'",
            ],
            Assert.Single(suggestion.OtherTenancies).Statements);
    }

    [Theory]
    [InlineData("GetBucket dev bucket.name=*", 1)]
    [InlineData("GetBucket dev bucket.name=a',b", 1)]
    [InlineData("ListBuckets nowhere", 1)]
    [InlineData("UploadApiKey acme user.id=id.ana", 0)]
    [InlineData("GetNamespace acme", 0)]
    public void A_call_that_no_statement_should_grant_adds_none(string call, int notes) =>
        Assert.Equal((0, notes), (Suggest("ana", call).Statements.Count, Suggest("ana", call).Notes.Count));

    [Fact]
    public void Replaying_allows_every_call_and_opens_nothing_else()
    {
        var packed = 0;
        foreach (var (who, calls, probes) in Gen.Select(Gen.OneOf(Callers), Gen.OneOf(Call.Array[1, 20], Call.Array[300, 400]), Call.Array[60]).Seeded(60))
        {
            var suggestion = Suggest(who, calls);
            var engine = Apply(who, suggestion);
            var used = calls.Select(call => World.Request($"{who} {call}")).ToList();
            packed += suggestion.Statements.Any(statement => statement.Contains("request.permission", StringComparison.Ordinal)) ? 1 : 0;

            Assert.All(calls, call => Assert.True(engine.Allows($"{who} {call}"), call));
            Assert.All(Callers.Except([who]), other => Assert.DoesNotContain(calls.Take(20), call => engine.Allows($"{other} {call}")));
            Assert.All(probes.Select(probe => World.Request($"{who} {probe}")).Where(probe => engine.Decide(probe).Allowed), probe => Assert.True(IsJustified(probe, used)));
        }

        Assert.InRange(packed, 10, 50);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(60)]
    public void What_the_program_made_is_named_without_its_OCID_however_the_statements_are_packed(int buckets)
    {
        var history = new AccessHistory();
        history.RecordCreation(World.Request("job CreateCompartment data"), "id.dev");
        history.RecordCreation(World.Request("job CreateWorkspace dev"), "used");
        history.RecordCreation(World.Request("job CreateWorkspace dev"), "idle");
        history.Record(World.Request("job GetTask dev workspace.id=used"));
        foreach (var permission in ResourceCatalog.Permissions.TakeLast(buckets))
        {
            history.Record(World.Request($"job GetBucket finance bucket.name={permission} pick={permission}"));
        }

        var suggestion = history.Suggest(World, "id.job", workspaces: [new("used", "id.dev", "id.job"), new("idle", "id.dev", "id.job"), new("old", "id.dev", "id.job")]);
        string[] calls = ["dev used job", "dev next job", "dev idle job", "dev old job", "dev next ana", "prod next job"];
        var engine = Apply("job", suggestion);

        Assert.Equal(2, suggestion.Statements.Count);
        Assert.DoesNotContain(suggestion.Statements, statement => statement.Contains("id.dev", StringComparison.Ordinal));
        Assert.Equal(calls[..2], calls.Where(call => call.Split(' ') is var words
            && engine.Allows($"job GetTask {words[0]} workspace.id={words[1]} workspace.createdBy=id.{words[2]}")));
    }

    [Fact]
    public void Past_its_capacity_it_widens_and_says_so()
    {
        string[] calls = [.. Enumerable.Range(0, PrincipalUsage.Capacity).Select(n => $"GetTask dev workspace.id=ocid1.disworkspace.oc1.iad.{n:D60}"), "UpdateTask prod workspace.id=late"];
        var suggestion = Suggest("job", calls);
        var engine = Apply("job", suggestion);

        Assert.All(calls.TakeLast(3), call => Assert.True(engine.Allows($"job {call}")));
        Assert.False(engine.Allows("job GetTask dev workspace.id=unused"));
        Assert.Contains("whole compartment", Assert.Single(suggestion.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_call_seen_before_allocates_nothing()
    {
        var (history, request) = (new AccessHistory(), World.Request("ana RenameObject dev bucket.name=b object.name=o"));
        history.Record(request);
        history.Record(request);
        var before = GC.GetAllocatedBytesForCurrentThread();
        history.Record(request);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_service_is_remembered_and_forgotten_by_tenancy()
    {
        var history = new AccessHistory();
        history.Record(World.Request("dataintegration ListBuckets dev"));
        history.Record(World.Request("dataintegration ListUsers partner") with { Principal = World.Service("dataintegration", "id.partner") });
        history.Forget("id.acme");

        Assert.Empty(history.Suggest(World, "dataintegration", "id.acme").Statements);
        Assert.Equal(["allow service dataintegration to inspect users in tenancy"], history.Suggest(World, "dataintegration").Statements);
        history.Clear();
        Assert.Empty(history.Suggest(World, "dataintegration").Statements);
    }

    private static Suggestion Suggest(string who, params string[] calls)
    {
        var history = new AccessHistory();
        Parallel.ForEach(calls.SkipLast(1), call => history.Record(World.Request($"{who} {call}")));
        history.Record(World.Request($"{who} {calls[^1]}"));
        return history.Suggest(World, World.Caller(who).Id);
    }

    private static PolicyEngine Apply(string who, Suggestion suggestion) =>
        suggestion.OtherTenancies.Append(new(World.Caller(who).TenancyId, "", suggestion.Statements)).Aggregate(World, (engine, part) =>
        {
            var (tenancy, policy) = (engine.TenancyOf(part.TenancyId)!, new PolicyDocument("id.suggested", "suggested", part.TenancyId, part.Statements));
            Assert.Empty(PolicyValidator.Check(tenancy, policy).Errors);
            return engine.With(tenancy with { Policies = [policy] });
        });

    // Some permission of the probe was used there or above, on the same resource or on none in particular.
    private static bool IsJustified(AccessRequest probe, List<AccessRequest> used) => used.Exists(call =>
        call.Operation.Permissions.Intersect(probe.Operation.Permissions).Any()
        && (World.FindCompartment(probe.CompartmentId)!.IsWithin(World.FindCompartment(call.CompartmentId)!) || probe.Operation.Name == "ListCompartments")
        && (call.Target[0] == probe.Target[0] || !call.Target.Any(variable => call.Operation.Carries(variable.Name))));
}
