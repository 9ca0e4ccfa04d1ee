using static DisEmulator.SeedData.Tests.Importing.Imports;

namespace DisEmulator.SeedData.Tests.Importing;

/// <summary>A plan that makes the compartments <c>a["x"]</c>, <c>a["y"]</c> and <c>b</c>, and a policy <c>p["y"]</c> in one of them.</summary>
public class PlanImportTests
{
    [Theory]
    [InlineData("'oci_identity_compartment.b.id', 'oci_identity_compartment.b'", "b")]
    [InlineData("'oci_identity_compartment.a', 'each.key'", "y")]
    [InlineData("""'oci_identity_compartment.a[\'x\'].id', 'oci_identity_compartment.a[\'x\']', 'oci_identity_compartment.a'""", "x")]
    [InlineData("'var.create', 'oci_identity_compartment.b.id', 'oci_identity_compartment.b', 'var.tenancy'", "b")]
    [InlineData("'oci_identity_compartment.a', 'each.value.parent', 'each.value'", null)]
    [InlineData("'oci_identity_compartment.a', 'each.key', 'oci_identity_compartment.b.id'", null)]
    [InlineData("'oci_identity_compartment.b.compartment_id', 'oci_identity_compartment.b'", null)]
    [InlineData("'local.parent', 'oci_identity_compartment.b.id'", null)]
    public void An_unknown_compartment_is_followed_only_where_one_resource_fits(string references, string? path)
    {
        var made = Import(Plan(references, "'deny any-user to read buckets in compartment below'"));
        var tenancy = made.Tenancy();

        Assert.Equal(path, tenancy.Compartments.SingleOrDefault(one => one.Id == tenancy.Policies[^1].CompartmentId)?.Path);
        Assert.Equal(path is null, made.Warnings().Contains("unknown until apply): `deny any-user", StringComparison.Ordinal));
    }

    [Fact]
    public void One_unknown_statement_is_named_and_the_others_stay()
    {
        var made = Import(Plan("'oci_identity_compartment.b.id'", "null, 'allow any-user to read buckets in compartment b'"));

        Assert.Single(made.Tenancy().Policies[^1].Statements);
        Assert.Contains("Statement 1 of the policy `p` (`oci_identity_policy.p[\"y\"]`) is unknown until apply", made.Warnings());
    }

    private static string Plan(string references, string statements)
    {
        static string Compartment(string block, string name) =>
            $"{{'type': 'oci_identity_compartment', 'name': '{block}', {(block == "a" ? $"'index': '{name}', " : "")}'values': {{'name': '{name}', 'compartment_id': '{Root}'}}}}";

        return Json($$"""
            {'format_version': '1.2',
             'planned_values': {'root_module': {'resources': [{{Compartment("a", "x")}}, {{Compartment("a", "y")}}, {{Compartment("b", "b")}},
               {'address': 'p', 'type': 'oci_identity_policy', 'name': 'p', 'index': 'y', 'values': {'name': 'p', 'statements': [{{statements}}]} }]} },
             'resource_changes': [{'address': 'p', 'change': {'after_unknown': {'compartment_id': true} } }],
             'configuration': {'root_module': {'resources': [{'address': 'oci_identity_policy.p', 'expressions': {'compartment_id': {'references': [{{references}}]} } }]} } }
            """);
    }
}
