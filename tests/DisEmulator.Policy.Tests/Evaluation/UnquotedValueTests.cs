using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public sealed class UnquotedValueTests
{
    private const string Call = "sales GetBucket dev";
    private const string Open = "allow any-user to read buckets in tenancy";

    [Theory]
    [InlineData("request.principal.id = id.sales")]
    [InlineData("request.principal.id != id.payroll")]
    [InlineData("request.principal.id not in ('x', id.payroll)")]
    [InlineData("request.principal.id = target.unheard.of")]
    public void An_unknown_word_on_the_right_is_stored_grants_nothing_and_never_weakens_a_deny(string condition)
    {
        var check = PolicyValidator.Check(Acme, new("p", "p", "id.acme", [$"{Open} where {condition}"]));

        Assert.Empty(check.Errors);
        Assert.Contains(check.Warnings, warning => warning.Message.Contains("grants nothing", StringComparison.Ordinal));
        Assert.False(Given($"{Open} where {condition}").Allows(Call));
        Assert.False(Given(Open, $"deny any-user to read buckets in tenancy where {condition}").Allows(Call));
    }

    [Fact]
    public void The_explanation_says_to_add_the_quotes() =>
        Assert.Contains("write `'id.sales'`", Given($"{Open} where request.principal.id = id.sales").Explain(Call).ToText(), StringComparison.Ordinal);

    [Theory]
    [InlineData("resource.type = \"disworkspace\"", true, true, null)]
    [InlineData("all {resource.type = 'disworkspace', resource.compartment.id = id.dev}", false, true, "write `'id.dev'`")]
    [InlineData("all {resource.type = 'fnfunc', resource.compartment.id != id.dev}", false, false, "without quotes")]
    [InlineData("any {resource.type = 'disworkspace', request.user.id = 'x'}", true, true, "not a variable of matching rules")]
    [InlineData("resource.typ != 'x'", false, false, "did you mean `resource.type`?")]
    public void A_doubtful_matching_rule_is_stored_with_a_warning(string rule, bool isAllowed, bool isDenied, string? warning)
    {
        PolicyEngine With(params string[] statements) => PolicyEngine.Empty.With((Acme with { DynamicGroups = [new("id.g", "g", rule)] }).Attach("acme", statements));

        Assert.Null(PolicyValidator.CheckMatchingRule(rule));
        Assert.Equal(warning is null ? [] : [true], PolicyValidator.MatchingRuleWarnings(rule).Select(found => found.Contains(warning!, StringComparison.Ordinal)));
        Assert.Equal(isAllowed, With("allow dynamic-group g to read buckets in tenancy").Allows(Call));
        Assert.Equal(isDenied, !With(Open, "deny dynamic-group g to read buckets in tenancy").Allows(Call));
    }
}
