using System.Text.RegularExpressions;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's policies, and checks each as the cloud would if they were saved in this order.</summary>
internal sealed partial class PolicyReader(TenancyContext context, StatementReader statements, Placeholders placeholders, MistakeList mistakes)
{
    private const string AdminStatement = $"Allow group {ScenarioTenancy.AdministratorsGroup} to manage all-resources in tenancy";

    private static readonly string[] _keys = ["id", "description", "compartment", "statements", "file"];

    private readonly Tenancy _model = context.Tenancy.ToPolicyModel();
    private readonly List<ScenarioPolicy> _policies = [];

    public void Read()
    {
        const string Name = ScenarioTenancy.AdminPolicy;
        _policies.Add(new ScenarioPolicy(context.Ids.Ocid("policy", Name), Name, Name, context.Tenancy.Id, [AdminStatement]));
        context.Items("policies", "policy", PolicyLimits.PoliciesPerTenancy, NameRule.Identity, _keys).ForEach(Read);
        context.Tenancy = context.Tenancy with { Policies = _policies };
    }

    private void Read(Item item)
    {
        var (id, description, compartmentId) = (context.Id(item, "policy"), item.Description(), context.CompartmentId(item));
        var written = statements.Read(item.Map);
        if (written.Count == 0)
        {
            mistakes.Warn(item.NameNode.Place, $"the policy {Wording.Quote(item.Name)} has no statements, so it is left out");
            return;
        }

        var expanded = written.ConvertAll(
            statement => placeholders.Expand(statement.Text, context.Tenancy, (offset, message) => mistakes.Add(statement.PlaceOf(offset), message)));
        if (compartmentId is null)
        {
            return;
        }

        // A statement whose placeholder failed keeps its place, so that an alias which it defines draws no second message.
        List<string> texts = [.. written.Zip(expanded, (statement, result) => result?.Text ?? Placeholder().Replace(statement.Text, StandIn))];
        var policy = new ScenarioPolicy(id, item.Name, description, compartmentId, texts);
        var check = PolicyValidator.Check(_model with { Policies = _policies.ConvertAll(PolicyModel.Of) }, PolicyModel.Of(policy));
        void Report(int? statement, TextSpan span, string message, Action<Place, string> add)
        {
            if (statement is not { } index)
            {
                add(item.NameNode.Place, message);
            }
            else if (expanded[index] is { } text)
            {
                add(written[index].PlaceOf(text.OriginalOffset(span.Start)), message);
            }
        }

        foreach (var error in check.Errors)
        {
            Report(error.StatementIndex, error.Span, error.Reason, mistakes.Add);
        }

        foreach (var warning in check.Warnings)
        {
            Report(warning.StatementIndex, warning.Span, warning.Message, mistakes.Warn);
        }

        _policies.Add(policy);
    }

    private static string StandIn(Match placeholder) => $"ocid1.{placeholder.Groups[1].Value.ToLowerInvariant()}.oc1..unknown";

    [GeneratedRegex(@"\$\{((?>\w*))[^{}]*\}")]
    private static partial Regex Placeholder();
}
