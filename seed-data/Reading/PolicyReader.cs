using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's policies, and checks each as the cloud would if they were saved in this order.</summary>
internal sealed class PolicyReader(TenancyContext context, StatementReader statements, Placeholders placeholders, MistakeList mistakes)
{
    private const string AdminPolicy = ScenarioTenancy.AdminPolicy;

    private static readonly string[] _keys = ["id", "description", "definedTags", "compartment", "statements", "file"];

    private readonly Tenancy _model = context.Tenancy.ToPolicyModel();
    private readonly List<ScenarioPolicy> _policies = [];

    /// <summary>Whether this is the statement that every tenancy starts with, however it is spelt.</summary>
    public static bool IsAdminStatement(string text) => StatementParser.Parse(text).Statement is { } statement
        && Lookup.Same(StatementPrinter.Print(statement).Replace(" Default/", " ", StringComparison.OrdinalIgnoreCase), ScenarioTenancy.AdminStatement);

    public void Read(AddedPolicy? added)
    {
        _policies.Add(new ScenarioPolicy(context.Ids.Ocid("policy", AdminPolicy), AdminPolicy, AdminPolicy, context.Tenancy.Id, [ScenarioTenancy.AdminStatement]));
        Item.ReadAll(context.Map.List("policies", _model.Limits.Policies), "policy", NameRule.Identity, _keys, builtIn: AdminPolicy)
            .FindAll(item => item.Map["file"] is not null || added?.StandsForPolicies.Any(name => Lookup.Same(name, item.Name)) != true).ForEach(Read);
        context.Tenancy = context.Tenancy with { Policies = _policies };
    }

    /// <summary>Adds a policy at the root, unless a policy of some tenancy has taken the statements as its file.</summary>
    public void ReadAdded(AddedPolicy added)
    {
        const string Name = AddedPolicy.Name;
        var place = new Place(added.Source, 0, 0);
        if (statements.HasUsedAdded)
        {
            return;
        }

        if (IsTaken(Name))
        {
            mistakes.Add(place, $"these statements become the policy {Wording.Quote(Name)}; rename the scenario's policy of that name");
            return;
        }

        var written = new ScenarioPolicy(context.Ids.Ocid("policy", Name), Name, AddedPolicy.Description, context.Tenancy.Id, []);
        AddAll(statements.ReadFile(added.Text, added.Source), written, place, isPlaced: false);
    }

    private void Read(Item item)
    {
        var (id, description, compartmentId, tags) = (context.Id(item, "policy"), item.Description(), context.CompartmentId(item), item.DefinedTags());
        var sets = statements.Read(item.Map);
        if (compartmentId is not null)
        {
            var written = new ScenarioPolicy(id, item.Name, description, compartmentId, []) { DefinedTags = tags };
            AddAll(sets, written, item.NameNode.Place, isPlaced: item.Map["compartment"] is not null);
        }
    }

    /// <summary>A policy from a file keeps the name and the compartment that the file gives it. What the scenario wrote stands in for the rest.</summary>
    private void AddAll(List<StatementSet> sets, ScenarioPolicy written, Place place, bool isPlaced)
    {
        var canStandIn = isPlaced && sets.Select(set => set.CompartmentId).Distinct().Count() == 1;
        foreach (var (index, set) in sets.Index())
        {
            var name = set.Name == AdminPolicy || (set.Name is not null && NameRule.Identity.FaultOf(set.Name) is null && !IsTaken(set.Name)) ? set.Name
                : sets.Count == 1 ? written.Name
                : $"{written.Name}-{index + 1}";
            var id = sets.Count == 1 ? written.Id : context.Ids.Within("policy", written.Name).Ocid("policy", name);
            if (AttachmentOf(set, written, canStandIn) is not { } compartmentId)
            {
                mistakes.Add(place, $"the file's policy {Wording.Quote(set.Name ?? name)} is attached to {Wording.Quote(set.CompartmentId!)}, which is no compartment here; " +
                    "give that `id` to the compartment, or make the scenario with `dis-emulator scenario import`");
                continue;
            }

            if (isPlaced && compartmentId != written.CompartmentId)
            {
                mistakes.Warn(place, $"the policy {Wording.Quote(name)} stays where its file attaches it, which is not this `compartment`");
            }

            Add(set.Statements, place, written with { Id = id, Name = name, CompartmentId = compartmentId });
        }
    }

    // The root of another tenancy is taken for this one's, so that a file from the cloud needs no ids in the scenario.
    private string? AttachmentOf(StatementSet set, ScenarioPolicy written, bool canStandIn) => set.CompartmentId is not { } id ? written.CompartmentId
        : context.Tenancy.CompartmentId(id).Value
        ?? (canStandIn ? written.CompartmentId : id.StartsWith("ocid1.tenancy.", StringComparison.Ordinal) ? context.Tenancy.Id : null);

    private void Add(List<WrittenStatement> written, Place place, ScenarioPolicy policy)
    {
        var isBuiltIn = policy.Name == AdminPolicy;
        if (isBuiltIn)
        {
            written = [new(ScenarioTenancy.AdminStatement, _ => place), .. written.Where(statement => !IsAdminStatement(statement.Text))];
            _policies.RemoveAt(0);
        }
        else if (written.Count == 0)
        {
            mistakes.Warn(place, $"the policy {Wording.Quote(policy.Name)} has no statements, so it is left out");
            return;
        }

        var texts = new WrittenPolicy(written, place, context.Tenancy, placeholders, mistakes);
        texts.Check(_model with { Policies = _policies.ConvertAll(PolicyModel.Of) }, policy.Id, policy.Name, policy.CompartmentId);
        _policies.Insert(isBuiltIn ? 0 : _policies.Count, policy with { Statements = texts.Texts });
    }

    private bool IsTaken(string name) => _policies.Exists(policy => Lookup.Same(policy.Name, name));
}
