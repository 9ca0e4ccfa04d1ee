using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public class DomainTests
{
    private const string Everything = "allow any-user to manage all-resources in tenancy";

    private static readonly Tenancy _tenancy = Acme with
    {
        Domains = [new("id.default", "Default"), new("id.staff", "Staff")],
        Groups = [.. Acme.Groups, new("id.staffers", "analysts") { Domain = "Staff" }, new("id.bosses", "Administrators") { Domain = "Staff" }, new("id.team", "Data Team")],
        Users =
        [
            .. Acme.Users, new("id.sam", "ana", ["id.staffers"]) { Domain = "Staff" }, new("id.boss", "boss", ["id.bosses"]) { Domain = "Staff" },
            new("id.tim", "tim", ["id.team"]),
        ],
        DynamicGroups = [.. Acme.DynamicGroups, new("id.bots", "robots", "resource.compartment.id = 'id.prod'") { Domain = "Staff" }],
    };

    [Theory]
    [InlineData("group analysts", "ana")]
    [InlineData("group 'default'/'analysts'", "ana")]
    [InlineData("group 'Staff'/'analysts'", "sam")]
    [InlineData("group STAFF/analysts, 'Data Team'", "sam tim")]
    [InlineData("group id id.staffers", "sam")]
    [InlineData("group Other/analysts", "")]
    [InlineData("dynamic-group robots", "sales")]
    [InlineData("dynamic-group Staff/robots", "payroll")]
    public void A_name_means_the_group_of_one_domain_in_an_allow_and_in_a_deny(string subject, string members)
    {
        string[] all = ["ana", "sam", "tim", "boss", "sales", "payroll"];
        var (allowing, denying) = (With($"allow {subject} to read dis-family in tenancy"), With(Everything, $"deny {subject} to read dis-family in tenancy"));

        Assert.Equal(members, string.Join(' ', all.Where(who => allowing.Allows($"{who} GetWorkspace dev"))));
        Assert.Equal(members, string.Join(' ', all.Where(who => !denying.Allows($"{who} GetWorkspace dev"))));
    }

    [Theory]
    [InlineData("request.domain.name = 'staff'", "sam")]
    [InlineData("request.domain.name != 'Staff'", "ana")]
    [InlineData("request.domain.id = 'id.staff'", "sam")]
    [InlineData("request.domain.id in ('id.default')", "ana")]
    public void A_condition_sees_the_domain_of_a_user(string condition, string only)
    {
        string[] all = ["ana", "sam", "sales"];

        Assert.Equal(only, Assert.Single(all, who => With($"{Everything} where {condition}").Allows($"{who} GetWorkspace dev")));
    }

    [Fact]
    public void Only_the_administrators_of_the_default_domain_are_exempt_from_a_deny()
    {
        var engine = With(Everything, "deny any-user to read dis-family in tenancy");

        Assert.True(engine.Allows("admin GetWorkspace dev"));
        Assert.False(engine.Allows("boss GetWorkspace dev"));
    }

    [Fact]
    public void An_explanation_names_the_domain_and_its_fix_is_for_that_domain_alone()
    {
        var explanation = With("allow group analysts to read dis-family in tenancy").Explain("sam GetWorkspace dev");
        var mended = With([.. explanation.Fixes[0].Statements]);

        Assert.Contains("Staff/ana, a user in Staff/analysts", explanation.ToText(), StringComparison.Ordinal);
        Assert.True(mended.Allows("sam GetWorkspace dev"));
        Assert.False(mended.Allows("ana GetWorkspace dev"));
    }

    [Theory]
    [InlineData("group Staff/'Data Team'", "did you mean `'Data Team'`?")]
    [InlineData("group 'Staff/analysts'", "did you mean `'Staff'/'analysts'`?")]
    [InlineData("group Staf/builders", "did you mean `Staff`?")]
    [InlineData("group Elsewhere/builders", "it has no such domain")]
    public void A_group_in_the_wrong_domain_draws_a_warning(string subject, string help)
    {
        var check = PolicyValidator.Check(_tenancy, new("id.p", "p", "id.acme", [$"allow {subject} to read dis-family in tenancy"]));

        Assert.EndsWith(help, Assert.Single(check.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_member_has_what_the_group_and_its_domain_give_in_any_later_engine()
    {
        var member = With().NewMember("id.staffers")!;
        bool Allows(PolicyEngine engine) => engine.Decide(engine.Request("ana GetWorkspace dev") with { Principal = member }).Allowed;

        Assert.Equal("group:Staff/analysts", member.Label);
        Assert.True(Allows(With("allow group Staff/analysts to read dis-family in tenancy where request.domain.name = 'Staff'")));
        Assert.False(Allows(With("allow group analysts to read dis-family in tenancy")));
    }

    [Fact]
    public void Listed_resources_are_principals_and_an_instance_may_inspect_compartments()
    {
        var engine = PolicyEngine.Empty.With(_tenancy with { Resources = [new("id.f", "starter", "fnfunc", "id.prod"), new("id.i", "web", "instance", "id.dev")] });
        var resources = AccessMatrix.Principals(engine).Where(principal => principal.Kind == PrincipalKind.Resource).ToList();

        Assert.Equal(["resource:starter", "resource:web"], resources.Select(resource => resource.Label));
        Assert.Equal([false, true], resources.Select(resource => engine.Decide(engine.Request("ana GetCompartment dev") with { Principal = resource }).Allowed));
    }

    private static PolicyEngine With(params string[] statements) => PolicyEngine.Empty.With(_tenancy.Attach("acme", statements));
}
