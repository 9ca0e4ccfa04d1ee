using DisEmulator.Policy.Tests.Evaluation;
using DisEmulator.Policy.Tests.Properties;

namespace DisEmulator.Policy.Tests.Advice;

/// <summary>Pairs of policies whose meaning is known. Statements are separated by semicolons, and those of the partner follow a bar.</summary>
public sealed class AccessDiffTests
{
    private const string Read = "allow group analysts to read dis-workspaces in compartment data";
    private const string Objects = "allow group analysts to read objects in tenancy where ";
    private const string Anyone = "allow any-user to read objects in tenancy where ";
    private const string Endorse = "endorse group analysts to read objects in tenancy partner";
    private const string Admit = "admit group analysts of tenancy acme to read objects in compartment lake";
    private const string GroupTag = "request.principal.group.tag.ops.stage";
    private const string PlaceTag = "target.resource.compartment.tag.ops.stage";

    [Theory]
    [InlineData(Read, "allow group id id.analysts to {DIS_WORKSPACE_INSPECT, DIS_WORKSPACE_OBJECT_INSPECT, DIS_WORKSPACE_READ, DIS_WORKSPACE_OBJECT_READ} in compartment id id.data")]
    [InlineData(Read, "allow any-user to read dis-workspaces in compartment data where request.groups.id = 'id.analysts'")]
    [InlineData(Read + ";allow group analysts to inspect dis-workspaces in compartment data:dev", Read)]
    [InlineData("allow group analysts to {PAR_MANAGE} in tenancy", "allow group analysts to manage all-resources in tenancy where request.permission = 'PAR_MANAGE'")]
    [InlineData(Objects + "target.bucket.name not in ('a', 'b')", Objects + "all {target.bucket.name != 'B', target.bucket.name != 'a'}")]
    [InlineData(Objects + "target.bucket.name = /a*/", Objects + "any {target.bucket.name = 'a*', target.bucket.name = /ab*c/, target.bucket.name = 'a'}")]
    [InlineData(Objects + "target.bucket.name = /a*z/", Objects + "all {target.bucket.name = /a*/, target.bucket.name = /*z/}")]
    [InlineData(Objects + "all {target.bucket.name = /*a*/, target.bucket.name = /*b*/}", Objects + "target.bucket.name in (/*a*b*/, /*b*a*/)")]
    [InlineData(Objects + "target.bucket.name", Objects + "any {target.bucket.name != 'a', target.bucket.name != 'b'}")]
    [InlineData(Objects + "all {target.bucket.name = target.object.name, target.bucket.name = 'a'}", Objects + "all {target.object.name = 'a', target.bucket.name = 'a'}")]
    [InlineData(Objects + GroupTag + " = " + PlaceTag, Objects + PlaceTag + " in (" + GroupTag + ")")]
    [InlineData(Objects + "request.networkSource.name = 'office'", Objects + "any {request.networkSource.name = 'office', request.networkSource.name = 'OFFICE'}")]
    [InlineData(Objects + "request.utc-timestamp before '2031-01-01Z'", Objects + "any {request.utc-timestamp before '2031-01-01T00:00Z', request.utc-timestamp before '2029-01-01Z'}")]
    [InlineData("", Objects + "all {request.utc-timestamp.month-of-year = '2', request.utc-timestamp.day-of-month = '30'}")]
    [InlineData(
        Objects + "request.utc-timestamp.time-of-day between '22:00:00Z' and '02:00:00Z'",
        Objects + "any {request.utc-timestamp.time-of-day between '22:00:00Z' and '23:59:59Z', request.utc-timestamp.time-of-day between '0:00:00Z' and '2:00:00Z'}")]
    [InlineData(Anyone + "request.user.name = 'ana'", Anyone + "request.user.id = 'id.ana'")]
    [InlineData(Anyone + "all {request.principal.type = 'disworkspace', request.principal.id = 'id.sales'}", Anyone + "request.principal.id = 'id.sales'")]
    [InlineData("allow dynamic-group robots to read objects in tenancy", Anyone + "all {request.principal.type = 'disworkspace', request.principal.compartment.id = 'id.dev'}")]
    [InlineData(Objects + "request.ad = 'x'", Objects + "any {request.ad = 'X'}")]
    [InlineData("allow group analysts to manage all-resources in tenancy", "allow group analysts to manage all-resources in tenancy;allow group analysts to use instances in compartment data")]
    [InlineData(Endorse + "|" + Admit, "endorse any-user to manage objects in tenancy partner|" + Admit)]
    public void A_rewording_is_proved_to_change_nothing(string one, string other) => Assert.Equal("", Show(Diff(one, other)));

    [Theory]
    [InlineData(Objects + "target.bucket.name = /ab*/", Objects + "target.bucket.name = /a*/", "ana")]
    [InlineData(Objects + "target.bucket.name = /a*a/", Objects + "all {target.bucket.name = /a*/, target.bucket.name = /*a/}", "target.bucket.name=a")]
    [InlineData(Objects + "target.bucket.name != 'a'", Objects + "any {target.bucket.name != 'a', not target.bucket.name}", "ana")]
    [InlineData(Objects + "request.utc-timestamp before '2031-01-01Z'", Objects + "request.utc-timestamp before '2031-01-01T00:00:01Z'", "2031-01-01T00:00:00Z")]
    [InlineData("", Objects + "all {request.utc-timestamp.month-of-year = '2', request.utc-timestamp.day-of-month = '29', request.utc-timestamp.day-of-week = 'friday'}", "-02-29T")]
    [InlineData(Objects + "all {request.networkSource.name = 'office', request.networkSource.name = 'lab'}", Objects + "request.networkSource.name = 'lab'", "from 2001:db8::")]
    [InlineData("", "allow group analysts to {OBJECT_OVERWRITE} in tenancy", "permission OBJECT_OVERWRITE")]
    [InlineData("", "allow group analysts to manage instances in compartment data", "calls inspect instances")]
    [InlineData("", "allow group analysts to {INSTANCE_DELETE} in tenancy", "calls INSTANCE_DELETE")]
    [InlineData("", "allow group analysts to {VCN_DELETE} in tenancy", "calls VCN_DELETE")]
    [InlineData("allow group analysts to manage instances in tenancy where request.operation != 'TerminateInstance'", "allow group analysts to manage instances in tenancy", "request.operation=TerminateInstance")]
    [InlineData("allow group analysts to use instances in tenancy;deny any-user to {INSTANCE_UPDATE} in tenancy", "allow group analysts to use instances in tenancy", "request.permission=INSTANCE_UPDATE")]
    [InlineData("", "allow group newcomers to read objects in tenancy", "new:user?group=newcomers")]
    [InlineData("", "allow group Corp/analysts to read objects in tenancy", "new:user?domain=Corp&group=Corp/analysts")]
    [InlineData("", "allow group id id.unknown to read objects in tenancy", "new:user?groupId=id.unknown")]
    [InlineData("", "allow dynamic-group later to read objects in tenancy", "new:resource?group=later")]
    [InlineData("", Anyone + "request.user.name = /svc-*/", "new:user?name=svc-new")]
    [InlineData("", Anyone + "request.principal.type = 'cluster'", "new:resource?type=cluster")]
    [InlineData("", Anyone + "request.instance.compartment.id = 'id.finance'", "new:resource?type=instance&in=finance")]
    [InlineData("", Anyone + "request.domain.name = 'Corp'", "domain=Corp")]
    [InlineData("", Anyone + GroupTag + " = 'night'", "newGroup.tag.ops.stage=night")]
    [InlineData("", "allow group auditors to read objects in tenancy where request.user.id = 'id.loner'", "new:user?group=auditors&id=id.loner&name=loner")]
    [InlineData("", Objects + PlaceTag + " = 'night'", "in new:compartment?in=tenancy&tag.ops.stage=night")]
    [InlineData("allow group analysts to read dis-workspaces in tenancy where target.compartment.id = 'id.finance'", "allow group analysts to read dis-workspaces in compartment finance", "new:compartment?in=finance")]
    [InlineData(Endorse + "|" + Admit, "endorse group analysts to read objects in any-tenancy|" + Admit, "in new:compartment?tenancyId=")]
    [InlineData(Endorse + "|" + Admit, Endorse + "|" + Admit + ";admit any-user of any-tenancy to read objects in compartment lake where request.principal.type = 'user'", "new:user?tenancyId=")]
    [InlineData("|" + Admit, "endorse group analysts to read objects in compartment lake:later of tenancy partner|" + Admit, "new:compartment?tenancy=partner&path=lake:later")]
    [InlineData(Read + ";deny group auditors to inspect dis-family in compartment data:prod", Read, "both calls")]
    public void A_widening_has_an_example_and_its_reverse_gains_nothing(string narrow, string wide, string example)
    {
        var (changes, back) = (Diff(narrow, wide), Diff(wide, narrow));

        Assert.Contains(changes, change => change.GainedExample?.ToString().Contains(example, StringComparison.Ordinal) == true);
        Assert.DoesNotContain(changes, change => change.Kind is AccessChangeKind.Lost or AccessChangeKind.Changed);
        Assert.DoesNotContain(back, change => change.Gains);
        Assert.Contains(back, change => change.LostExample is not null);
    }

    [Theory]
    [InlineData("", Objects + "request.ad = 'x'")]
    [InlineData("", Objects + "request.region = 'PHX'")]
    [InlineData("", Objects + "request.user.mfaTotpVerified = 'true'")]
    [InlineData("", Objects + "request.networkSource.name = 'later'")]
    [InlineData("", "allow resource fnfunc starter to read objects in tenancy")]
    [InlineData("", "endorse group analysts to associate drgs in tenancy with drgs in any-tenancy")]
    [InlineData(Read + ";deny any-user to read dis-family in tenancy where request.ad = 'x'", Read + ";deny any-user to read dis-family in tenancy where request.ad = 'y'")]
    [InlineData("allow group analysts to manage instances in tenancy;deny any-user to manage instance-family in tenancy", "allow group analysts to manage instances in tenancy")]
    public void What_is_not_emulated_is_undecided_and_counts_as_a_gain(string before, string after)
    {
        var changes = Diff(before, after);

        Assert.Contains(changes, change => change.Gains);
        Assert.All(changes, change => Assert.True(change is { IsUndecided: true, GainedExample: null } && change.Before.Sources.Count + change.After.Sources.Count > 0));
    }

    [Fact]
    public void Past_its_budget_it_is_undecided_about_a_rewording()
    {
        var (before, after) = (World(Objects + "target.bucket.name = /a*z/"), World(Objects + "all {target.bucket.name = /a*/, target.bucket.name = /*z/}"));

        var changes = new ChangeList(new Prover(new DiffSide(before, []), new DiffSide(after, []), budget: 1)).All();

        Assert.Contains(changes, change => change is { Gains: true, IsUndecided: true });
    }

    [Fact]
    public void An_empty_group_is_listed_beside_one_that_has_members()
    {
        var after = TestWorld.Acme with { Groups = [.. TestWorld.Acme.Groups, new("id.empty", "empty")] };

        var changes = AccessDiff.Between(PolicyEngine.Empty.With(after), PolicyEngine.Empty.With(after.Attach("acme", "allow group auditors, empty to inspect buckets in tenancy")));

        Assert.Equal(["omar", "both", "group:empty"], changes.Select(change => change.GainedExample!.As));
    }

    internal static string Show(IEnumerable<AccessChange> changes) => string.Join('\n', changes.Select(change =>
        $"{change.Principal} {change.Kind} {change.Compartment} {string.Join(' ', change.Operations.Take(4))}: {change.GainedExample}; {change.LostExample}"));

    private static PolicyEngine World(string statements)
    {
        var halves = (statements + "|").Split('|').Select(half => PolicyGen.Defined(half.Split(';', StringSplitOptions.RemoveEmptyEntries))).ToList();
        var engine = TestWorld.Across(halves[0], halves[1]);
        Assert.All(engine.Tenancies, tenancy => Assert.Empty(PolicyValidator.Check(tenancy with { Policies = [] }, tenancy.Policies[0]).Errors));
        return engine;
    }

    private static IReadOnlyList<AccessChange> Diff(string before, string after)
    {
        var (old, now) = (World(before), World(after));
        return AccessDiff.Between(old, now, [old.Caller("sales")], [now.Caller("sales")]);
    }
}
