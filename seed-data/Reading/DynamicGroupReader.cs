using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's dynamic groups in two steps: placeholders can name a group, and its rule can hold placeholders.</summary>
internal sealed class DynamicGroupReader(TenancyContext context, MistakeList mistakes)
{
    private readonly List<MemberItem> _items = new DomainReader(context).Members("dynamicGroups", "dynamic group", RaisedLimits.Highest, IdentityRules.GroupName, ["matchingRule"]);

    public void ReadNames()
    {
        var limit = context.Tenancy.Limits.DynamicGroups;
        foreach (var domain in _items.GroupBy(member => member.Domain).Where(domain => domain.Count() > limit))
        {
            domain.ElementAt(limit).Item.NameNode.Report($"the domain {Wording.Quote(domain.Key)} has {domain.Count():N0} dynamic groups; the limit is {limit:N0}");
        }

        context.Tenancy = context.Tenancy with
        {
            DynamicGroups = _items.ConvertAll(one => new ScenarioDynamicGroup(one.Id, one.Name, one.Item.Description(), "", one.Item.DefinedTags()) { Domain = one.Domain }),
        };
    }

    public void ReadRules(Placeholders placeholders) => context.Tenancy = context.Tenancy with
    {
        DynamicGroups = [.. context.Tenancy.DynamicGroups.Zip(_items, (group, member) => group with { MatchingRule = ReadRule(member.Item, placeholders) })],
    };

    private string ReadRule(Item item, Placeholders placeholders)
    {
        if (item.Map["matchingRule"] is not { } node)
        {
            mistakes.Warn(item.NameNode.Place, $"the dynamic group {Wording.Quote(item.Name)} has no `matchingRule`, and so no members");
            return "";
        }

        if (node.AsText("`matchingRule`") is not { } text ||
            placeholders.Expand(text, context.Tenancy, (offset, message) => mistakes.Add(node.PlaceOf(offset), message)) is not { } rule)
        {
            return "";
        }

        if (PolicyValidator.CheckMatchingRule(rule.Text) is { } fault)
        {
            node.Report($"the matching rule has a mistake {fault}");
        }

        foreach (var warning in PolicyValidator.MatchingRuleWarnings(rule.Text))
        {
            mistakes.Warn(node.Place, warning);
        }

        return rule.Text.Trim();
    }
}
