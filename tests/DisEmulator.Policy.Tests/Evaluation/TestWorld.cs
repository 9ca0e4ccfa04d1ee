using System.Globalization;
using System.Net;

namespace DisEmulator.Policy.Tests.Evaluation;

/// <summary>Two tenancies. Each thing's OCID is <c>id.NAME</c>.</summary>
internal static class TestWorld
{
    public const string Monday = "2030-03-04T12:00:00Z";

    public static Tenancy Acme { get; } = new()
    {
        Id = "id.acme",
        Name = "acme",
        DenyPolicies = true,
        DefinedTags = Stage("root"),
        Compartments =
        [
            new("id.dev", "dev", "id.data"), new("id.data", "data", "id.acme") { DefinedTags = Stage("test") },
            new("id.prod", "prod", "id.data") { DefinedTags = Stage("live") }, new("id.finance", "finance", "id.acme"),
        ],
        Groups = [new("id.admins", "Administrators"), new("id.analysts", "analysts") { DefinedTags = Stage("live") }, new("id.auditors", "auditors") { DefinedTags = Stage("audit") }],
        Users =
        [
            new("id.admin", "admin", ["id.admins"]), new("id.ana", "ana", ["id.analysts"]), new("id.omar", "omar", ["id.auditors"]),
            new("id.both", "both", ["id.analysts", "id.auditors"]), new("id.loner", "loner", []),
        ],
        DynamicGroups = [new("id.robots", "robots", "all {resource.type = 'disworkspace', resource.compartment.id = 'id.dev'}")],
        NetworkSources = [new("office", ["10.0.0.0/8", "192.0.2.7", "ocid1.vcn.oc1..x"]), new("lab", ["10.1.0.0/16", "2001:db8::/32"])],
    };

    public static Tenancy Partner { get; } = new()
    {
        Id = "id.partner",
        Name = "partner",
        Region = "eu-frankfurt-1",
        DenyPolicies = true,
        Compartments = [new("id.lake", "lake", "id.partner")],
        Groups = [new("id.guests", "analysts")],
        Users = [new("id.pat", "pat", ["id.guests"])],
    };

    public static Tenancy Attach(this Tenancy tenancy, string compartment, params string[] statements) => tenancy with
    {
        Policies = [.. tenancy.Policies, new($"id.p{tenancy.Policies.Count}", $"p{tenancy.Policies.Count}", "id." + compartment, statements)],
    };

    public static PolicyEngine Given(params string[] statements) => Across(statements, []);

    public static PolicyEngine Across(string[] inAcme, string[] inPartner) =>
        PolicyEngine.Empty.With(Acme.Attach("acme", inAcme)).With(Partner.Attach("partner", inPartner));

    /// <summary>The workspace <c>sales</c> is in dev, and <c>payroll</c> in prod.</summary>
    public static Principal Caller(this PolicyEngine engine, string who) => who switch
    {
        "sales" or "payroll" => engine.Resource("disworkspace", "id." + who, who, who == "sales" ? "id.dev" : "id.prod"),
        "dataintegration" => engine.Service(who, "id.acme"),
        _ => engine.User("id." + who)!,
    };

    /// <summary>Reads <c>WHO OPERATION COMPARTMENT [NAME=VALUE]...</c>, where a name is <c>at</c>, <c>from</c>, <c>pick</c>, or what follows <c>target.</c>.</summary>
    public static AccessRequest Request(this PolicyEngine engine, string call)
    {
        var words = call.Split(' ');
        var extras = words[3..].Select(word => word.Split('=')).ToLookup(pair => pair[0], pair => pair[1]);
        return new AccessRequest
        {
            Principal = engine.Caller(words[0]),
            Operation = OperationCatalog.Get(words[1]),
            CompartmentId = "id." + words[2],
            Target = [.. extras.Where(extra => extra.Key.Contains('.')).SelectMany(extra => extra, (extra, value) => new Variable("target." + extra.Key, value))],
            Permission = extras["pick"].FirstOrDefault(),
            Time = DateTimeOffset.Parse(extras["at"].FirstOrDefault(Monday), CultureInfo.InvariantCulture),
            SourceAddress = extras["from"].Select(IPAddress.Parse).FirstOrDefault(),
        };
    }

    public static bool Allows(this PolicyEngine engine, string call) => engine.Decide(engine.Request(call)).Allowed;

    public static Explanation Explain(this PolicyEngine engine, string call) => engine.Explain(engine.Request(call));

    private static Dictionary<string, string> Stage(string value) => new() { ["ops.stage"] = value };
}
