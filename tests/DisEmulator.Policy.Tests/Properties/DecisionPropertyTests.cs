using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;
using DisEmulator.Policy.Tests.Explaining;

namespace DisEmulator.Policy.Tests.Properties;

public sealed class DecisionPropertyTests
{
    private static readonly Gen<(PolicyEngine Engine, string[] Calls)> Trial = Gen.Select(PolicyGen.Engine, PolicyGen.Call.Array[40]);

    [Fact]
    public void The_index_agrees_with_reading_every_statement()
    {
        HashSet<(bool IsAbroad, bool Allowed, bool IsDenied)> outcomes = [];
        foreach (var (engine, calls) in Trial.Seeded(300))
        {
            var slow = new SlowEvaluator(engine.Tenancies);
            foreach (var call in calls)
            {
                var request = engine.Request(call);
                var decision = engine.Decide(request);
                Check(decision.Allowed == slow.Allows(request), engine, call);
                outcomes.Add((request.Principal.TenancyId != engine.TenancyOf(request.CompartmentId)!.Id, decision.Allowed, decision.IsExplicitDeny));
            }
        }

        // Allowed, refused and denied, each within a tenancy and across two.
        Assert.Equal(6, outcomes.Count);
    }

    [Fact]
    public void Adding_an_allow_never_takes_access_away()
    {
        foreach (var ((engine, calls), allows) in Gen.Select(Trial, PolicyGen.Allow.Array[1, 4]).Seeded(150))
        {
            var wider = engine.Tenancies.Aggregate(engine, (sum, tenancy) => sum.With(tenancy.Attach(tenancy.Name, PolicyGen.Defined(allows))));
            Assert.All(calls.Where(engine.Allows), call => Check(wider.Allows(call), wider, call));
        }
    }

    [Fact]
    public void An_explanation_agrees_with_its_decision()
    {
        foreach (var (engine, calls) in Trial.Seeded(50))
        {
            foreach (var call in calls)
            {
                var (decision, explanation) = (engine.Decide(engine.Request(call)), engine.Explain(call));
                var json = ExplanationTests.Json(explanation);
                Check((bool)json["allowed"]! == decision.Allowed && explanation.Summary.Contains(decision.Permission, StringComparison.Ordinal), engine, call);
                Check(explanation.ToText().StartsWith(decision.Allowed ? "Allowed" : "Refused", StringComparison.Ordinal), engine, call);
                Check(explanation.Nearest.All(near => near.Reasons.Count > 0 && near.Reasons.All(reason => reason.Span.End <= near.Rule.Text.Length)), engine, call);
                Check(decision.Allowed ? OnlyWith(engine, explanation.Deciding).Allows(call) : IsMendedUnlessDenied(engine, explanation, call), engine, call);
            }
        }
    }

    private static PolicyEngine OnlyWith(PolicyEngine engine, IReadOnlyList<CitedStatement> kept) => engine.Tenancies.Aggregate(engine, (sum, tenancy) => sum.With(tenancy with
    {
        Policies = [.. kept.Where(cited => cited.Rule.Owner.Model == tenancy).Select(cited => cited.Rule.Policy with { Statements = PolicyGen.Defined(cited.Rule.Text) })],
    }));

    private static bool IsMendedUnlessDenied(PolicyEngine engine, Explanation explanation, string call)
    {
        var mended = explanation.Fixes.Aggregate(engine, (sum, fix) => sum.With(sum.TenancyOf(fix.TenancyId)!.Attach(fix.TenancyName, [.. fix.Statements])));
        var decision = mended.Decide(mended.Request(call));
        return decision.Allowed || (decision.IsExplicitDeny && explanation.Deciding.Any(cited => cited.Rule.Statement.IsDeny));
    }

    private static void Check(bool holds, PolicyEngine engine, string call)
    {
        if (!holds)
        {
            var policies = engine.Tenancies.SelectMany(tenancy => tenancy.Policies).SelectMany(policy => policy.Statements.Prepend($"# {policy.CompartmentId}"));
            Assert.Fail($"{call}\n{engine.Explain(call).ToText()}\n\n{string.Join('\n', policies)}");
        }
    }
}
