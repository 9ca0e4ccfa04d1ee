namespace DisEmulator.SeedData;

/// <summary>What an import can use. A kind is the type in its OCIDs, where it has one.</summary>
internal static class ThingKinds
{
    public const string Tenancy = "tenancy";
    public const string Compartment = "compartment";
    public const string Policy = "policy";
    public const string Domain = "domain";
    public const string Group = "group";
    public const string User = "user";
    public const string Membership = "groupmembership";
    public const string DynamicGroup = "dynamicgroup";
    public const string NetworkSource = "networksource";
    public const string TagNamespace = "tagnamespace";
    public const string Tag = "tagdefinition";
    public const string TagDefault = "tagdefault";
    public const string Bucket = "bucket";
    public const string Workspace = "disworkspace";
    public const string Subnet = "subnet";
    public const string Secret = "vaultsecret";

    /// <summary>A function, an instance or another caller. Its type is in its OCID, or in its member <c>resourcetype</c>.</summary>
    public const string Resource = "resource";

    /// <summary>The tenancy's Object Storage namespace.</summary>
    public const string Namespace = "namespace";

    /// <summary>A region that the tenancy subscribes to.</summary>
    public const string Region = "region";

    private static readonly (string Kind, string Noun, string[] TerraformTypes)[] _all =
    [
        (Tenancy, "tenancy", ["identity_tenancy"]),
        (Compartment, "compartment", ["identity_compartment"]),
        (Policy, "policy", ["identity_policy"]),
        (Domain, "domain", ["identity_domain"]),
        (Group, "group", ["identity_group", "identity_domains_group"]),
        (User, "user", ["identity_user", "identity_domains_user"]),
        (Membership, "membership", ["identity_user_group_membership"]),
        (DynamicGroup, "dynamic group", ["identity_dynamic_group", "identity_domains_dynamic_resource_group"]),
        (NetworkSource, "network source", ["identity_network_source"]),
        (TagNamespace, "tag namespace", ["identity_tag_namespace"]),
        (Tag, "tag", ["identity_tag"]),
        (TagDefault, "tag default", ["identity_tag_default"]),
        (Bucket, "bucket", ["objectstorage_bucket"]),
        (Workspace, "workspace", ["dataintegration_workspace"]),
        (Subnet, "subnet", ["core_subnet"]),
        (Secret, "secret", ["vault_secret"]),
        (Namespace, "namespace", ["objectstorage_namespace"]),
    ];

    private static readonly Dictionary<string, string> _callers = new()
    {
        ["oci_functions_function"] = "fnfunc",
        ["oci_core_instance"] = "instance",
        ["oci_container_instances_container_instance"] = "computecontainerinstance",
        ["oci_apigateway_gateway"] = "apigateway",
        ["oci_database_autonomous_database"] = "autonomousdatabase",
        ["oci_datascience_notebook_session"] = "datasciencenotebooksession",
        ["oci_datascience_job_run"] = "datasciencejobrun",
        ["oci_dataflow_invoke_run"] = "dataflowrun",
    };

    public static string Noun(string kind) => Array.Find(_all, known => known.Kind == kind).Noun ?? kind;

    public static string? TypeOf(string? ocid) => ocid?.Split('.') is ["ocid1", var type, ..] ? type : null;

    public static string? CallerTypeOf(string terraformType) => _callers.GetValueOrDefault(terraformType);

    public static string? OfTerraform(string type) =>
        _callers.ContainsKey(type) ? Resource : Array.Find(_all, known => known.TerraformTypes.Any(name => type == $"oci_{name}")).Kind;

    /// <summary>By its OCID, or by its members if <c>--query</c> or its own API leaves that out.</summary>
    public static string Of(Thing thing) => TypeOf(thing.Ocid) switch
    {
        { } type when Array.Exists(_all, known => known.Kind == type) => type,
        { } type when _callers.ContainsValue(type) => Resource,
        _ when thing.Text("userid") is not null && thing.Text("groupid") is not null => Membership,
        not null => "",
        _ when thing.Texts("statements").Any() => Policy,
        _ when thing.Text("matchingrule") is not null => DynamicGroup,
        _ when thing.Text("namespace") is not null && thing.Name is not null && thing.Text("compartmentid") is not null => Bucket,
        _ when thing.Text("regionname") is not null => Region,
        _ when thing.Parts("meta").FirstOrDefault()?.Text("resourcetype") is "Group" or "User" && thing.Name is not null => thing.Text("username") is null ? Group : User,
        _ => "",
    };
}
