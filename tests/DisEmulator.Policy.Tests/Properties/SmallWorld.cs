using System.Globalization;
using System.Net;
using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;

namespace DisEmulator.Policy.Tests.Properties;

/// <summary>
/// Short policies about one theme, and every request that can tell two of them apart. The callers and compartments that
/// <see cref="Grown"/> adds are unknown to the comparison, so it can find what they gain only by reasoning about future ones.
/// </summary>
internal sealed record SmallWorld(string[] Leaves, Func<AccessRequest, IEnumerable<AccessRequest>> Vary)
{
    private static readonly string[] _operations = ["GetObject", "HeadObject", "ListBuckets", "PutObject", "VCN_DELETE", "use instances"];
    private static readonly string?[] _names = [null, "a", "b", "ab", "ba", "aa", "aba", "abb", "x", "ana"];

    public static IReadOnlyDictionary<string, SmallWorld> Themes { get; } = new Dictionary<string, SmallWorld>
    {
        ["patterns"] = new(
            [
                .. Both("target.bucket.name", "'a'", "'AB'", "/a*/", "/*a/", "/*b*/", "/a*b/", "target.object.name", "request.user.name"),
                "target.object.name = 'a'", "target.object.name != /*b/", "target.object.name", "not target.bucket.name", "request.operation = /*Object/", "request.permission != 'OBJECT_CREATE'",
            ],
            request => _names.SelectMany(_ => _names[..4], (bucket, name) => request with { Target = [.. Given("target.bucket.name", bucket), .. Given("target.object.name", name)] })),
        ["times and networks"] = new(
            [
                "request.utc-timestamp before '2030-03-02Z'", "request.utc-timestamp after '2030-03-01T09:00Z'", "request.utc-timestamp after '2030-03-02Z'",
                "request.utc-timestamp.time-of-day between '09:00:00Z' and '17:00:00Z'", "request.utc-timestamp.time-of-day between '17:00:00Z' and '08:00:00Z'",
                .. Both("request.utc-timestamp.day-of-week", "'friday'"), .. Both("request.utc-timestamp.day-of-month", "'1'"), .. Both("request.networkSource.name", "'office'", "'lab'"),
            ],
            request =>
                from hours in new[] { -160, -12, 8.5, 9, 12, 17, 24, 32.5, 36, 180, 756 }
                from address in new[] { null, "10.0.0.1", "10.1.0.1", "2001:db8::1" }
                select request with
                {
                    Time = DateTimeOffset.Parse("2030-03-01T00:00Z", CultureInfo.InvariantCulture).AddHours(hours),
                    SourceAddress = address is null ? null : IPAddress.Parse(address),
                }),
        ["tags and places"] = new(
            [
                .. Both("target.resource.compartment.tag.ops.stage", "'live'", "'new'", "request.principal.group.tag.ops.stage", "request.principal.compartment.tag.ops.stage"),
                .. Both("request.principal.group.tag.ops.stage", "'new'", "/*i*/"), .. Both("target.compartment.name", "'dev'"), .. Both("target.compartment.id", "'id.data'"),
                "request.principal.compartment.id = target.compartment.id", "target.tenant.name = 'acme'", "sets-equal(request.principal.group.tag.ops.stage, ('live', 'new'))",
            ],
            request => [request]),
        ["callers"] = new(
            [
                .. Both("request.principal.type", "'user'", "'disworkspace'"), .. Both("request.user.name", "'ana'", "/z*/"), .. Both("request.groups.name", "'auditors'", "/*ers/"),
                .. Both("request.principal.id", "'id.sales'", "'id.zoe'"), .. Both("request.domain.name", "'Corp'"), "request.instance.id", "request.dynamicgroup.name = 'robots'",
                "request.service.name = 'later'", "sets-intersect(request.groups.id, ('id.analysts', 'id.newcomers'))", "request.service = 'objectstorage'",
            ],
            request => [request]),
    };

    /// <summary>A policy, and another that differs from it in about one statement.</summary>
    public Gen<(string[] Before, string[] After)> Pairs
    {
        get
        {
            var leaf = Gen.OneOf(Leaves);
            Gen<string> Group(Gen<string> member) => Gen.Select(Gen.OneOf("any", "all"), member.Array[2, 3], (word, members) => $"{word} {{{string.Join(", ", members)}}}");
            var where = Gen.Frequency((1, Gen.Const("")), (6, Gen.OneOf(leaf, Group(leaf), Group(Gen.OneOf(leaf, Group(leaf)))).Select(condition => " where " + condition)));
            var subject = Gen.OneOf("any-user", "any-user", "any-group", "group analysts", "group auditors, newcomers", "dynamic-group robots", "service later");
            var grant = Gen.OneOf("read objects", "manage objects", "inspect object-family", "use all-resources", "use instances", "{OBJECT_CREATE, VCN_DELETE}");
            var here = Gen.OneOf("tenancy", "tenancy", "compartment data", "compartment data:dev");
            var head = Gen.Frequency(
                (5, Gen.Select(subject, grant, here, (who, what, place) => $"allow {who} to {what} in {place}")),
                (2, Gen.Select(subject, grant, here, (who, what, place) => $"deny {who} to {what} in {place}")),
                (1, Gen.Select(Gen.OneOf("", "deny "), subject, grant, Gen.OneOf("any-tenancy", "tenancy partner"), (deny, who, what, place) => $"{deny}endorse {who} to {what} in {place}")),
                (1, Gen.Select(Gen.OneOf("", "deny "), Gen.OneOf("any-tenancy", "tenancy partner"), grant, here, (deny, from, what, place) => $"{deny}admit any-group of {from} to {what} in {place}")));
            var statement = Gen.Select(head, where, (start, end) => start + end);
            return Gen.Select(statement.Array[0, 3], head, where, where, Gen.OneOf(true, true, false), head, (rest, start, one, other, isSameStart, otherStart) =>
                ((string[])[.. rest, start + one], (string[])[.. rest, (isSameStart ? start : otherStart) + other]));
        }
    }

    public static PolicyEngine Given(string[] statements) => TestWorld.Across(
        PolicyGen.Defined(statements),
        PolicyGen.Defined("admit any-user of tenancy acme to read all-resources in compartment lake", "endorse group analysts to manage objects in tenancy acme"));

    /// <summary>The same policies, some time later.</summary>
    public static PolicyEngine Grown(PolicyEngine engine)
    {
        var (acme, tag) = (engine.Tenancies[0], new Dictionary<string, string> { ["ops.stage"] = "new" });
        return engine.With(acme with
        {
            Compartments = [.. acme.Compartments, new("id.deep", "deep", "id.dev") { DefinedTags = tag }, new("id.dev2", "dev", "id.finance")],
            Groups = [.. acme.Groups, new("id.newcomers", "newcomers") { DefinedTags = tag }, new("id.corp", "auditors") { Domain = "Corp" }],
            Users = [.. acme.Users, new("id.zoe", "zoe", ["id.newcomers", "id.analysts"]), new("id.zed", "a", ["id.newcomers"]), new("id.cora", "cora", ["id.corp"]) { Domain = "Corp" }],
        }).With(new Tenancy { Id = "id.stranger", Name = "stranger", Users = [new("id.sam", "sam", [])] }
            .Attach("stranger", "endorse any-user to manage all-resources in any-tenancy", "admit any-user of any-tenancy to manage all-resources in tenancy"));
    }

    public IEnumerable<AccessRequest> Requests(PolicyEngine grown)
    {
        var isAboutCallers = Vary(default).Count() == 1;
        string[] users = isAboutCallers ? ["admin", "ana", "omar", "both", "loner", "pat", "zoe", "zed", "cora", "sam", "sales"] : ["ana", "zed", "pat", "sales"];
        Principal[] others = [grown.Resource("instance", "id.box", "box", "id.deep"), grown.Resource("disworkspace", "id.shop", "shop", "id.dev"), grown.Service("later", "id.acme")];
        return
            from caller in users.Select(grown.Caller).Concat(isAboutCallers ? others : [])
            from place in isAboutCallers ? ["acme", "data", "dev", "prod", "deep", "dev2", "lake", "stranger"] : (string[])["acme", "dev", "lake"]
            from operation in _operations.Select(name => OperationCatalog.Find(name) ?? UnlistedOperation.Find(name, [])!)
            from permission in operation.Rule == PermissionRule.ByState ? operation.Permissions.Select(one => (string?)one.Name) : [null]
            from request in Vary(new AccessRequest { Principal = caller, Operation = operation, CompartmentId = "id." + place, Permission = permission, Time = TimeSearch.Usual })
            select request;
    }

    private static IEnumerable<string> Both(string variable, params string[] values) => values.SelectMany(value => (string[])[$"{variable} = {value}", $"{variable} != {value}"]);

    private static Variable[] Given(string name, string? value) => value is null ? [] : [new(name, value)];
}
