using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;
using DisEmulator.Policy.Tests.Properties;

namespace DisEmulator.Policy.Tests.Advice;

public sealed class AccessMatrixTests
{
    private const string Use = "allow group analysts to use dis-family in compartment data";

    [Theory]
    [InlineData("GetTask", "Allowed", Use + " where request.operation = /Get*/")]
    [InlineData("UpdateTask", "Refused", Use + " where request.operation = /Get*/")]
    [InlineData("ListWorkspaces", "Refused", Use + " where target.workspace.id != 'w'")]
    [InlineData("GetTask", "target.workspace.id = 'w'", Use + " where all {request.user.name = 'ana', target.workspace.id = 'w'}")]
    [InlineData("GetTask", "not (target.workspace.id = 'w')", Use, "deny any-user to read dis-family in tenancy where target.workspace.id = 'w'")]
    [InlineData("GetTask", "request.networkSource.name = 'office'", Use + " where request.networkSource.name = 'office'")]
    [InlineData("GetTask", "request.utc-timestamp before '2030-01-01Z'", Use + " where request.utc-timestamp before '2030-01-01Z'")]
    [InlineData("GetTask", "Refused", Use + " where request.ad = 'x'")]
    [InlineData("PutObject", "the object exists", "allow group analysts to use objects in tenancy")]
    [InlineData("UploadApiKey", "target.user.id = request.user.id")]
    public void What_is_not_known_is_left_as_a_condition(string operation, string expected, params string[] statements)
    {
        var engine = TestWorld.Given(statements);
        var access = Assert.Single(AccessMatrix.Of(engine, [engine.Caller("ana")], [OperationCatalog.Get(operation)], "id.dev")).Access;

        Assert.Equal(expected, access.Condition ?? access.Level.ToString());
    }

    [Fact]
    public void Allowed_and_refused_hold_for_every_target_and_a_whole_request_is_never_conditional()
    {
        HashSet<AccessLevel> levels = [];
        foreach (var (engine, calls) in Gen.Select(PolicyGen.Engine, PolicyGen.Call.Array[40]).Seeded(80))
        {
            foreach (var request in calls.Select(engine.Request))
            {
                var decided = engine.Decide(request).Allowed ? AccessLevel.Allowed : AccessLevel.Refused;
                var open = AccessMatrix.Of(engine, request with { Target = [], Time = default }).Level;
                levels.Add(open);

                Assert.Contains(open, new[] { decided, AccessLevel.Conditional });
                Assert.True(request.Target.Count < 3 || AccessMatrix.Of(engine, request).Level == decided);
            }
        }

        Assert.Equal(3, levels.Count);
    }

    [Fact]
    public void A_change_is_given_where_it_starts_and_where_it_stops() => Assert.Equal(
        ["ana Lost data GetWorkRequest", "ana Unchanged data:dev GetWorkRequest", "both Lost data GetWorkRequest", "both Unchanged data:dev GetWorkRequest"],
        Diff(["allow group analysts to {DIS_WORK_REQUEST_READ} in compartment data"], ["allow group analysts to {DIS_WORK_REQUEST_READ} in compartment data:dev"]));

    [Fact]
    public void Another_value_is_a_change_and_so_is_a_tag_below() => Assert.Equal(
        ["workspace:sales Changed tenancy GetWorkspace", "workspace:sales Gained data:prod GetWorkspace"],
        Diff(
            ["allow dynamic-group robots to {DIS_WORKSPACE_READ} in tenancy where target.workspace.id = 'a'"],
            ["allow dynamic-group robots to {DIS_WORKSPACE_READ} in tenancy where any {target.workspace.id = 'b', target.resource.compartment.tag.ops.stage = 'live'}"]));

    [Fact]
    public void A_service_that_is_named_for_the_first_time_gains() =>
        Assert.Equal(["service:di Gained finance ListWorkspaces"], Diff([], ["allow service di to {DIS_WORKSPACE_INSPECT} in compartment finance"]));

    [Fact]
    public void Saying_the_same_in_other_words_is_no_change() => Assert.Empty(Diff(
        [Use + " where target.workspace.id in ('a', 'b')"],
        ["allow group analysts to use dis-family in compartment data where target.workspace.id = 'B'", Use + " where target.workspace.id = 'a'"]));

    [Fact]
    public void A_new_compartment_is_no_change_and_a_new_member_is()
    {
        var before = TestWorld.Acme.Attach("acme", Use);
        var after = before with { Compartments = [.. before.Compartments, new("id.qa", "qa", "id.data")], Users = [.. before.Users, new("id.new", "new", ["id.analysts"])] };

        var changes = AccessDiff.Between(PolicyEngine.Empty.With(before), PolicyEngine.Empty.With(after));

        Assert.Equal([("new", "tenancy"), ("new", "data")], changes.Select(change => (change.Principal, change.Compartment)));
    }

    [Fact]
    public void Every_decision_that_differs_is_in_the_diff()
    {
        foreach (var (before, after, calls) in Gen.Select(PolicyGen.Engine, PolicyGen.Engine, PolicyGen.Call.Array[100]).Seeded(4))
        {
            var changes = AccessDiff.Between(before, after, Workspaces(before), Workspaces(after));
            foreach (var request in calls.Where(call => before.Allows(call) != after.Allows(call)).Select(after.Request))
            {
                var nearest = after.FindCompartment(request.CompartmentId)!.Lineage().SelectMany(place => changes.Where(
                    change => change.Compartment == place.Label && change.Principal == request.Principal.Label && change.Operations.Contains(request.Operation)));

                Assert.NotEqual(AccessChangeKind.Unchanged, nearest.First().Kind);
            }
        }
    }

    private static Principal[] Workspaces(PolicyEngine engine) => [engine.Caller("sales"), engine.Caller("payroll"), engine.Caller("dataintegration")];

    private static IEnumerable<string> Diff(string[] before, string[] after)
    {
        var (old, now) = (TestWorld.Given(before), TestWorld.Given(after));
        return AccessDiff.Between(old, now, Workspaces(old), Workspaces(now))
            .Select(change => $"{change.Principal} {change.Kind} {change.Compartment} {string.Join(' ', change.Operations)}");
    }
}
