using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's dynamic groups in two steps: placeholders can name a group, and its rule can hold placeholders.</summary>
internal sealed class DynamicGroupReader(TenancyContext context, MistakeList mistakes)
{
    private readonly List<Item> _items = context.Items(
        "dynamicGroups", "dynamic group", IdentityRules.MaxDynamicGroups, NameRule.Identity, "id", "description", "definedTags", "matchingRule");

    public void ReadNames() => context.Tenancy = context.Tenancy with
    {
        DynamicGroups = _items.ConvertAll(
            item => new ScenarioDynamicGroup(context.Id(item, "dynamicgroup"), item.Name, item.Description(), "", item.DefinedTags())),
    };

    public void ReadRules(Placeholders placeholders) => context.Tenancy = context.Tenancy with
    {
        DynamicGroups = [.. context.Tenancy.DynamicGroups.Zip(_items, (group, item) => group with { MatchingRule = ReadRule(item, placeholders) })],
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

        return rule.Text.Trim();
    }
}
