using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A policy test file that has been checked whole.</summary>
internal sealed record PolicyTestFile(IReadOnlyList<PolicyCase> Cases, IReadOnlyList<Mistake> Warnings);

/// <summary>One expected decision. <c>Given</c> holds the tenancies to which this case alone adds statements.</summary>
internal sealed record PolicyCase(
    string Name, Place Place, PolicyWorld World, IReadOnlyList<Tenancy> Given, Principal Principal, Question Question, bool ExpectsAllow)
{
    /// <param name="now">The time, unless the case gives one.</param>
    public PolicyCaseResult Run(DateTimeOffset now)
    {
        var engine = Given.Aggregate(World.Engine, (sum, tenancy) => sum.With(tenancy));
        var request = Question.AskedBy(Principal, now);
        return new PolicyCaseResult(this, engine.Decide(request).Allowed == ExpectsAllow ? null : engine.Explain(request, World.NameOf));
    }
}

/// <summary>How a case went. <c>Surprise</c> explains the decision if it was not the expected one.</summary>
internal sealed record PolicyCaseResult(PolicyCase Case, Explanation? Surprise)
{
    public bool Passed => Surprise is null;
}
