using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Identity.Resources;

internal sealed class GroupApi() : DomainMemberApi(IdentityKinds.Group, "group", IdentityRules.MaxGroups)
{
    public static GroupApi Instance { get; } = new();

    /// <summary>Any characters, as in an identity domain, but no more of them than this API takes.</summary>
    public static NameRule Name { get; } = IdentityRules.GroupName with { MaxLength = NameRule.Identity.MaxLength };

    protected override NameRule NameRule => Name;

    /// <summary>The name tells: it is taken from the start, and no group can be renamed.</summary>
    public static bool IsAdministrators(Document group) => group.Name == ScenarioTenancy.AdministratorsGroup && group.IsInDefaultDomain();

    protected override void BeforeDelete(Call call, Document document)
    {
        if (IsAdministrators(document))
        {
            throw Errors.Conflict($"The group '{document.Name}' cannot be deleted.");
        }

        if (MembershipApi.OfGroup(call.State, document.Key).First is { } membership)
        {
            var user = UserApi.Instance.Find(call.State, membership.Name);
            throw Errors.Conflict($"The group '{document.Name}' still has the member '{user.Name}'. Only an empty group can be deleted.");
        }
    }
}
