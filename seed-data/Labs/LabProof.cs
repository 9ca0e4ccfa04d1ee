using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>What a proof found wrong with an answer, in one sentence and in full.</summary>
internal sealed record LabFinding(string Summary, string Explanation);

/// <summary>Compares a learner's tenancies with a lab's ceiling and floor, for every caller and call, and not only those that the lab tries.</summary>
/// <param name="lab">The lab.</param>
/// <param name="start">Its starting state.</param>
/// <param name="now">The same tenancies as the learner has them.</param>
internal sealed class LabProof(Lab lab, PolicyEngine start, PolicyEngine now)
{
    private const string Undecided = "That could be neither shown nor ruled out, so it counts. Leave out the conditions and subjects that the emulator does not evaluate.";

    private List<KnownTarget> Targets => field ??= [.. lab.Start.Tenancies.SelectMany(TargetsIn)];

    /// <summary>Null if it is proved that they allow nothing that the ceiling refuses.</summary>
    public LabFinding? AboveCeiling()
    {
        var ceiling = Given(lab.Ceiling);

        // Neither tenancy controls the other's policy, so each half must hold whatever the other says.
        (Func<PolicyEngine, PolicyEngine> Suppose, string Words)[] ways =
        [
            (engine => engine, ""),
            (engine => Opened(engine, 0, "endorse any-user to manage all-resources in any-tenancy"), ", as soon as your tenancy endorses it"),
            (engine => Opened(engine, 1, "admit any-user of any-tenancy to manage all-resources in tenancy"), ", as soon as the partner admits it"),
        ];
        var findings =
            from way in ways.Take(lab.UsesPartner ? ways.Length : 1)
            let excess = Excess.Find(Side(way.Suppose(ceiling)), Side(way.Suppose(now)), Targets)
            where excess is not null
            select Finding($"{excess.Who} {(excess.Allowing is null ? "might also be able to" : "could also")} {excess.What}{way.Words}.", excess.Allowing);
        return findings.FirstOrDefault();
    }

    /// <summary>Null if it is proved that they allow all that the floor does.</summary>
    public LabFinding? BelowFloor(LabAnswer floor) => Excess.Find(Side(now), Side(Given(floor)), Targets) is { } lack
        ? Finding($"{lack.Who} {(lack.Refusing is null ? "might not be able to" : "could not")} {lack.What}.", lack.Refusing)
        : null;

    private static LabFinding Finding(string sentence, Explanation? why) =>
        new(PlainText.Escape(sentence), $"{PlainText.Escape(sentence)}\n\n{why?.ToText().TrimEnd() ?? Undecided}");

    private static IEnumerable<KnownTarget> TargetsIn(ScenarioTenancy tenancy)
    {
        var whose = tenancy.Name == Lab.Partner ? " of the partner" : "";
        return tenancy.Buckets.Select(bucket => new KnownTarget(new("target.bucket.name", bucket.Name), bucket.CompartmentId, $"the bucket {bucket.Name}{whose}"))
            .Concat(tenancy.Workspaces.SelectMany(workspace =>
            {
                var naming = new Variable("target.workspace.id", workspace.Id);
                KnownTarget Inside(string variable, string kind, NamedObject one) => new(new(variable, one.Key), workspace.CompartmentId, $"the {kind} {one.Name}", naming);
                return workspace.Outline.Applications.Select(application => Inside("target.application.key", "application", application))
                    .Concat(workspace.Outline.Projects.SelectMany(project => project.Descendants(), (_, inner) => Inside("target.folder.key", "folder", inner.Folder)))
                    .Concat(workspace.Outline.Projects.Select(project => Inside("target.folder.key", "project", project)))
                    .Prepend(new(naming, workspace.CompartmentId, $"the workspace {workspace.Name}{whose}"));
            }));
    }

    private DiffSide Side(PolicyEngine engine) => new(engine, lab.Start.Tenancies.SelectMany(tenancy => tenancy.Workspaces)
        .Select(workspace => engine.Resource(Principal.WorkspaceType, workspace.Id, workspace.Name, workspace.CompartmentId, workspace.DefinedTags)));

    /// <summary>The starting state with these statements as the lab's policy. A user whom the learner made is there too, though as no administrator.</summary>
    private PolicyEngine Given(LabAnswer answer) => lab.Start.Tenancies.Zip([answer.Statements, answer.PartnerStatements]).Aggregate(start, (engine, half) =>
    {
        var (tenancy, administrators) = (start.TenancyOf(half.First.Id)!, half.First.Groups[0].Id);
        var added = (now.TenancyOf(tenancy.Id)?.Users ?? []).Where(user => !tenancy.Users.Any(known => known.Id == user.Id || (Lookup.Same(known.Name, user.Name) && known.Domain == user.Domain)));
        return engine.With(tenancy with
        {
            Users = [.. tenancy.Users, .. added.Select(user => user with { GroupIds = [.. user.GroupIds.Where(id => id != administrators)] })],
            Policies = [.. tenancy.Policies.Where(policy => !Lookup.Same(policy.Name, Lab.PolicyName)), new("", Lab.PolicyName, tenancy.Id, half.Second)],
        });
    });

    private PolicyEngine Opened(PolicyEngine engine, int half, string statement) => engine.TenancyOf(lab.Start.Tenancies[half].Id) is { } tenancy
        ? engine.With(tenancy with { Policies = [.. tenancy.Policies, new("", "(supposed)", tenancy.Id, [statement])] })
        : engine;
}
