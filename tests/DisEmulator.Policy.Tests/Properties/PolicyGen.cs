using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;

namespace DisEmulator.Policy.Tests.Properties;

/// <summary>Random policies and calls over <see cref="TestWorld"/>. The vocabulary is small, so that they often meet.</summary>
internal static class PolicyGen
{
    private static readonly string[] Defines =
        ["define tenancy acme as id.acme", "define tenancy partner as id.partner", "define group analysts as id.analysts", "define dynamic-group robots as id.robots"];

    private static readonly (string Variable, string[] Values)[] Vocabulary =
    [
        ("request.operation", ["'GetTask'", "'getobject'", "/List*/", "/*e*t*/", "'RenameObject'"]),
        ("request.permission", ["'OBJECT_CREATE'", "'DIS_WORKSPACE_OBJECT_READ'", "/*READ/"]),
        ("target.workspace.id", ["'w1'", "'W2'", "'w3'", "'w*'"]),
        ("TARGET.bucket.name", ["'b1'", "'b2'", "request.user.name"]),
        ("request.principal.id", ["'id.sales'", "'id.ana'", "target.workspace.createdBy"]),
        ("request.principal.type", ["'user'", "'disworkspace'"]),
        ("request.groups.name", ["'analysts'", "'auditors'", "/a*/"]),
        ("target.resource.compartment.tag.ops.stage", ["'live'", "'test'", "request.principal.group.tag.ops.stage"]),
    ];

    private static readonly Gen<string> Comparison = Gen.OneOf(Vocabulary).SelectMany(entry =>
        Gen.Select(Gen.OneOf("=", "=", "=", "!=", "in", "not in"), Gen.OneOf(entry.Values).Array[1, 3], (sign, values) =>
            $"{entry.Variable} {sign} {(sign[^1] == '=' ? values[0] : $"({string.Join(", ", values)})")}"));

    private static readonly Gen<string> Leaf = Gen.Frequency((6, Comparison), (1, Gen.OneOf(
        "target.workspace.id", "not target.bucket.name", "request.ad = 'x'", "request.utc-timestamp before '2031-01-01Z'",
        "request.utc-timestamp after '2031-01-01Z'", "sets-intersect(request.groups.name, ('auditors', 'x'))")));

    private static readonly Gen<string> Where = Gen.Frequency((1, Gen.Const("")), (4, Condition(2).Select(condition => " where " + condition)));

    private static readonly Gen<string> Subject = Gen.OneOf(
        "any-user", "any-user", "any-group", "group analysts", "group 'Default'/AUDITORS, Other/analysts", "group id id.auditors, id id.guests",
        "dynamic-group robots", "service dataintegration");

    private static readonly Gen<string> Grant = Gen.Frequency(
        (5, Gen.Select(
            Gen.OneOf("inspect", "read", "use", "manage"), Gen.OneOf("all-resources", "dis-family", "dis-workspaces", "object-family", "objects", "instances"),
            (verb, type) => $"{verb} {type}")),
        (1, Gen.OneOf("{OBJECT_CREATE, dis_workspace_object_read}", "{OBJECT_READ, OBJECT_OVERWRITE, NO_SUCH}")));

    private static readonly Gen<string> Here = Gen.OneOf(
        "tenancy", "tenancy", "compartment data", "compartment data:dev", "compartment PROD", "compartment id id.dev", "compartment lake");

    private static readonly Gen<string> There = Gen.OneOf(
        "any-tenancy", "tenancy partner", "tenancy acme", "compartment data:dev of tenancy acme", "compartment id id.lake of tenancy partner");

    // Many statements that differ only in their conditions, which the index files by value.
    private static readonly Gen<string[]> Crowd = Gen.Select(Gen.OneOf("allow", "allow", "allow", "deny"), Subject, Grant, Condition(2).Array[0, 6],
        (opener, subject, grant, conditions) => conditions.Select(condition => $"{opener} {subject} to {grant} in tenancy where {condition}").ToArray());

    public static Gen<string> Allow { get; } = Gen.Frequency(
        (2, Gen.Select(Subject, Grant, Here, Where, (subject, grant, place, where) => $"allow {subject} to {grant} in {place}{where}")),
        (1, Gen.Select(Subject, Grant, There, Where, (subject, grant, place, where) => $"endorse {subject} to {grant} in {place}{where}")),
        (1, Gen.Select(
            Gen.OneOf("any-user of any-tenancy", "any-group of tenancy acme", "any-user of tenancy partner", "group analysts of tenancy acme", "dynamic-group robots of tenancy acme"),
            Grant, Here, Where, (subject, grant, place, where) => $"admit {subject} to {grant} in {place}{where}")));

    public static Gen<string> Statement { get; } = Gen.Frequency(
        (7, Allow), (1, Allow.Select(allow => "deny " + (allow.StartsWith("allow", StringComparison.Ordinal) ? allow[6..] : allow))));

    public static Gen<PolicyEngine> Engine { get; } = Gen.Select(Statement.Array[0, 25], Crowd, Statement.Array[0, 5], Statement.Array[0, 25], (root, crowd, data, partner) =>
        PolicyEngine.Empty
            .With(TestWorld.Acme.Attach("acme", Defined([.. root, .. crowd])).Attach("data", Defined(data)))
            .With(TestWorld.Partner.Attach("partner", Defined(partner))));

    public static Gen<string> Call { get; } = Gen.Select(
        Gen.OneOf("admin", "ana", "omar", "both", "loner", "pat", "sales", "payroll", "dataintegration"),
        Gen.OneOf("GetTask", "UpdateTask", "ListWorkspaces", "DeleteWorkspace", "GetWorkRequest", "GetObject", "HeadObject", "RenameObject", "ListBuckets"),
        Gen.OneOf("acme", "data", "dev", "prod", "finance", "lake"),
        Gen.OneOf("", " workspace.id=w1 bucket.name=b1", " workspace.id=w2 workspace.createdBy=id.ana bucket.name=ana", " workspace.id=W3 bucket.name=B2"),
        (who, operation, compartment, target) => $"{who} {operation} {compartment}{target}");

    public static string[] Defined(params string[] statements) => [.. Defines, .. statements];

    /// <summary>The same values on every run.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> gen, int count)
    {
        var random = new PCG(1, 20300304);
        return Enumerable.Range(0, count).Select(_ => gen.Generate(random, null, out var _));
    }

    private static Gen<string> Condition(int depth) => depth == 0 ? Leaf : Gen.Frequency(
        (3, Leaf), (2, Gen.Select(Gen.OneOf("any", "all"), Condition(depth - 1).Array[1, 3], (word, members) => $"{word} {{{string.Join(", ", members)}}}")));
}
