using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Identity.Credentials;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

internal sealed class UserApi() : DomainMemberApi(IdentityKinds.User, "user", IdentityRules.MaxUsers)
{
    private const int LongestEmail = 254;
    private const int LongestDatabaseName = 201;

    public static UserApi Instance { get; } = new();

    protected override NameRule NameRule => NameRule.User;

    // Added here and not when it is stored, so that the users of an earlier release have them too.
    protected override ReadOnlyMemory<byte> Present(Document document)
    {
        var json = document.Read();
        (json["capabilities"], json["emailVerified"]) = (Capabilities.Of(json), false);
        return json.ToUtf8();
    }

    protected override Document Checked(Call call, Document draft)
    {
        call.Body.RequireLength("email", 0, LongestEmail);
        call.Body.RequireLength("dbUserName", 0, LongestDatabaseName);
        if (call.Body.Text("email") is not { Length: > 0 } email)
        {
            return draft;
        }

        // The cloud takes one without an @, as the Terraform provider's acceptance tests show.
        if (email.Any(c => char.IsWhiteSpace(c) || char.IsControl(c)))
        {
            throw Errors.InvalidParameter("email must be an address such as dana@example.com.");
        }

        var isTaken = call.State.Set(Kind).ChildrenOf(draft.TenancyId)
            .Any(other => other.Key != draft.Key && email.Equals(other.Read().Text("email"), StringComparison.OrdinalIgnoreCase));
        return isTaken ? throw new ServiceException(409, "UserAlreadyExists", $"A user with the email '{email}' already exists") : draft;
    }

    // No user here comes from an identity provider, so a filter on one matches nobody.
    protected override Reply List(Call call) => (call.QueryValue("identityProviderId") ?? call.QueryValue("externalIdentifier")) is null
        ? base.List(call)
        : Listing.Of(call, DocumentSet.Empty);

    protected override void BeforeDelete(Call call, Document document)
    {
        if (MembershipApi.OfUser(call.State, document.Key).First is { } membership)
        {
            var group = GroupApi.Instance.Find(call.State, membership.Identifier);
            throw Errors.Conflict($"The user '{document.Name}' is still in the group '{group.Name}'. Remove the user from every group first.");
        }

        foreach (var credential in call.State.Set(IdentityKinds.ApiKey).ChildrenOf(document.Key).Concat(UserSecrets.Of(call.State, document.Key)))
        {
            call.Transaction.Remove(credential);
        }
    }
}
