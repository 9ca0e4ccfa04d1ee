using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>Builds Identity's documents, for its API and for scenarios alike.</summary>
internal static class IdentityDocuments
{
    /// <summary>A new, active resource.</summary>
    /// <param name="work">Gives the time.</param>
    /// <param name="kind">One of <see cref="IdentityKinds"/>.</param>
    /// <param name="id">Its OCID.</param>
    /// <param name="tenancyId">Its tenancy.</param>
    /// <param name="members">Its <c>compartmentId</c>, <c>name</c> and whatever else the API returns for its kind.</param>
    public static Document New(Work work, string kind, string id, string tenancyId, JsonObject members)
    {
        var json = new JsonObject { ["id"] = id, ["timeCreated"] = work.Now.ToWire(), ["lifecycleState"] = "ACTIVE" }.Overlay(members);
        if (kind != IdentityKinds.Membership)
        {
            json.WithTags();
        }

        if (kind == IdentityKinds.User)
        {
            json["isMfaActivated"] = false;
        }

        return new Document { Kind = kind, Scope = Document.Global, Key = id, TenancyId = tenancyId, Json = default }.With(json);
    }

    public static Document NewMembership(Work work, string id, string tenancyId, string userId, string groupId) =>
        New(work, IdentityKinds.Membership, id, tenancyId, new() { ["compartmentId"] = tenancyId, ["userId"] = userId, ["groupId"] = groupId });

    /// <summary>The document with this JSON, and the fields that follow from it.</summary>
    public static Document With(this Document document, JsonObject json) => document with
    {
        Json = json.ToUtf8(),
        Parent = json.Text("compartmentId") ?? "",
        Name = json.Text("name") ?? json.Text("userId") ?? "",
        Identifier = json.Text("groupId") ?? "",
        State = json.Text("lifecycleState") ?? "",
    };

    /// <summary>A policy that keeps to the compartments that its paths named when it was saved.</summary>
    public static Document BoundTo(this Document policy, IReadOnlyDictionary<string, string> compartments) =>
        policy with { Hidden = new JsonObject { ["boundCompartments"] = compartments.ToJsonObject() }.ToUtf8() };
}
