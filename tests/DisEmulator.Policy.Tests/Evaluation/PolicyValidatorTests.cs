using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public sealed class PolicyValidatorTests
{
    private const string Read = "allow group analysts to read dis-family in ";

    private static PolicyCheck Check(Tenancy tenancy, string compartment, params string[] statements) =>
        PolicyValidator.Check(tenancy, new PolicyDocument("id.new", "new", "id." + compartment, statements));

    private static string[] Many(int count) => [.. Enumerable.Repeat(Read + "compartment id id.dev", count)];

    [Theory]
    [InlineData("Allow user ana to read buckets in tenancy", "Failed to parse policy due to an issue with token: user at character: 6")]
    [InlineData(Read + "compartment data:qa", "Compartment {data:qa} does not exist or is not part of the policy compartment subtree")]
    public void The_message_is_the_clouds(string statement, string message)
    {
        var error = Assert.Single(Check(Acme, "acme", Read + "tenancy", statement).Errors);
        Assert.Equal((400, "InvalidParameter", message, 1), (error.Status, error.Code, error.Message, error.StatementIndex));
    }

    [Theory]
    [InlineData("acme", Read + "compartment dev", "dev", "did you mean `data:dev`?")]
    [InlineData("acme", Read + "compartment finanse", "finanse", "did you mean `finance`?")]
    [InlineData("acme", Read + "compartment acme", "acme", "the root is written `in tenancy`")]
    [InlineData("acme", Read + "compartment ocid1.compartment.x", "ocid1.compartment.x", "write `compartment id`")]
    [InlineData("data", Read + "tenancy", "tenancy", "attach the policy to the root")]
    [InlineData("data", Read + "compartment id id.finance", "id.finance", "where the policy is attached")]
    [InlineData("data", "endorse any-user to read objects in any-tenancy", "endorse", "root compartment")]
    [InlineData("acme", "endorse any-user to read objects in tenancy other", "other", "define tenancy other as OCID")]
    [InlineData("acme", "define tenancy t as id.x;admit group g of tenancy t to read objects in tenancy", "g", "define group g as OCID")]
    [InlineData("acme", "define tenancy t as id.x;define tenancy T as id.y", "T", "already defined")]
    public void An_error_marks_its_cause(string compartment, string statements, string marked, string reason)
    {
        var error = Assert.Single(Check(Acme, compartment, statements.Split(';')).Errors);
        Assert.Equal(marked, error.Span.Of(statements.Split(';')[^1]));
        Assert.Contains(reason, error.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("allow group analyst to read dis-family in tenancy", "did you mean `analysts`?")]
    [InlineData("allow group robots to read dis-family in tenancy", "did you mean `dynamic-group`?")]
    [InlineData(Read + "tenancy where ANY (request.operation = 'GetTask')", "the cloud may refuse parentheses")]
    [InlineData(Read + "tenancy where request.ad = 'x'", "grants nothing")]
    public void A_doubtful_statement_is_stored_with_a_warning(string statement, string warning)
    {
        var check = Check(Acme, "acme", statement);
        Assert.Empty(check.Errors);
        Assert.Contains(warning, Assert.Single(check.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Deny_must_be_switched_on()
    {
        const string Deny = "deny any-user to read buckets in tenancy";
        Assert.Empty(Check(Acme, "acme", Deny).Errors);
        Assert.Contains("denyPolicies", Assert.Single(Check(Acme with { DenyPolicies = false }, "acme", Deny).Errors).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_policy_holds_one_to_fifty_statements()
    {
        Assert.Equal("InvalidParameter", Assert.Single(Check(Acme, "acme").Errors).Code);
        Assert.Empty(Check(Acme, "acme", Many(50)).Errors);
        Assert.Equal("LimitExceeded", Assert.Single(Check(Acme, "acme", Many(51)).Errors).Code);
    }

    [Fact]
    public void A_full_tenancy_takes_an_update_but_no_new_policy_or_second_name()
    {
        var full = Enumerable.Range(0, 100).Aggregate(Acme, (tenancy, _) => tenancy.Attach("acme", Many(1)));
        Assert.Equal("LimitExceeded", Assert.Single(Check(full, "acme", Many(1)).Errors).Code);
        Assert.Empty(PolicyValidator.Check(full, full.Policies[0]).Errors);
        Assert.Equal(409, Assert.Single(PolicyValidator.Check(full, full.Policies[0] with { Name = "P1" }).Errors).Status);
    }

    [Fact]
    public void Statements_are_counted_along_each_path_and_not_across_branches()
    {
        var tenancy = Acme.Attach("dev", Many(460)).Attach("prod", Many(460));
        Assert.Empty(Check(tenancy, "acme", Many(40)).Errors);
        Assert.Contains("501 statements", Assert.Single(Check(tenancy, "acme", Many(41)).Errors).Message, StringComparison.Ordinal);
        Assert.Empty(Check(tenancy, "finance", [.. Enumerable.Repeat(Read + "compartment finance", 50)]).Errors);
    }

    [Theory]
    [InlineData("resource.type = disworkspace", "needs single quotes")]
    [InlineData("resource.type = /dis*/", "by `=` or `!=`")]
    [InlineData("resource.type in ('a')", "by `=` or `!=`")]
    [InlineData("resource.type = 'a', resource.id = 'b'", "write `all {first, second}`")]
    [InlineData("", "the text ends here")]
    public void A_bad_matching_rule_is_refused(string rule, string message)
    {
        Assert.Null(PolicyValidator.CheckMatchingRule(Acme.DynamicGroups[0].MatchingRule));
        Assert.Contains(message, PolicyValidator.CheckMatchingRule(rule), StringComparison.Ordinal);
    }
}
