using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

/// <summary>Create, get, list, update and delete for one kind of named resource. A kind overrides what is its own.</summary>
/// <param name="kind">One of <see cref="IdentityKinds"/>, which also gives the names of its operations, route parameter and OCIDs.</param>
/// <param name="noun">What messages call it.</param>
/// <param name="limit">The most that a tenancy can have, unless <see cref="LimitIn"/> says otherwise.</param>
internal abstract class ResourceApi(string kind, string noun, int limit)
{
    public string Kind => kind;

    public string PathParameter { get; } = kind + "Id";

    /// <summary>Whether it can be only in the root compartment.</summary>
    public virtual bool LivesInRoot => true;

    public IReadOnlyList<(string Operation, Handler Handler)> Operations =>
        [($"Create{Title}", Create), ($"Get{Title}", Get), ($"List{Plural}", List), ($"Update{Title}", Update), ($"Delete{Title}", Delete)];

    protected virtual string Plural => Title + "s";

    protected virtual NameRule NameRule => NameRule.Identity;

    protected virtual int ShortestDescription => 0;

    private string Title { get; } = char.ToUpperInvariant(kind[0]) + kind[1..];

    /// <summary>The one that the call's path names.</summary>
    public virtual Document Of(Call call) => Find(call.State, call.Path(PathParameter));

    public Document Find(StoreState state, string id) => state.Set(kind).Find(id) ?? throw Errors.NoSuch(noun, id);

    protected virtual int LimitIn(TenancyLimits limits) => limit;

    public Reply Answer(Document document) => new() { Json = Present(document), Etag = document.Etag };

    /// <summary>What the API returns, where that is not what is stored.</summary>
    protected virtual ReadOnlyMemory<byte> Present(Document document) => document.Json;

    /// <summary>Checks the members that are this kind's own, and returns the document to store. The call's body says which are new.</summary>
    protected virtual Document Checked(Call call, Document draft) => draft;

    /// <summary>Refuses the deletion, or removes what goes with it.</summary>
    protected virtual void BeforeDelete(Call call, Document document)
    {
    }

    protected virtual Reply List(Call call) => Listing.Of(call, call.State.Set(kind), Place(call, call.RequiredQuery("compartmentId")).Key, present: Present);

    protected virtual Reply Update(Call call)
    {
        var stored = Of(call);
        call.CheckEtag(stored);
        return Answer(Save(call, stored.With(stored.Read().Overlay(call.Body, call.Contract.Body!))));
    }

    protected virtual Reply Delete(Call call)
    {
        var stored = Of(call);
        call.CheckEtag(stored);
        BeforeDelete(call, stored);
        call.Transaction.Remove(stored);
        return Reply.Empty;
    }

    /// <summary>Whether two of this kind may not share a name.</summary>
    protected virtual bool AreNeighbours(Document one, Document other) => one.TenancyId == other.TenancyId;

    protected void RequireFreeName(StoreState state, Document draft)
    {
        if (state.Set(kind).Named(draft.Name).FirstOrDefault(other => other.Key != draft.Key && AreNeighbours(draft, other)) is { } taken)
        {
            throw new ServiceException(409, $"{Title}AlreadyExists", $"{char.ToUpperInvariant(noun[0])}{noun[1..]} '{taken.Name}' already exists");
        }
    }

    /// <summary>The compartment that a create or a list names.</summary>
    protected Document Place(Call call, string compartmentId)
    {
        var compartment = CompartmentTree.Active(call.State, compartmentId);
        return !LivesInRoot || compartment.IsRoot()
            ? compartment
            : throw Errors.InvalidParameter($"Tenant id is not equal to compartment id. compartmentId must be the tenancy's OCID: a {noun} can only be in the root compartment.");
    }

    private Reply Get(Call call) => Answer(Of(call));

    private Reply Create(Call call)
    {
        var tenancyId = Place(call, call.RequiredText("compartmentId")).TenancyId;
        var id = call.Transaction.Ids.Ocid(kind.ToLowerInvariant());
        var saved = Save(call, IdentityDocuments.New(call, kind, id, tenancyId, new JsonObject().Overlay(call.Body, call.Contract.Body!)));
        if (kind == IdentityKinds.Compartment)
        {
            Gatekeeper.Created(call, id);
        }

        var most = LimitIn(Tenancies.LimitsOf(Tenancies.Get(call.State, tenancyId)));
        return call.State.Set(kind).All.Count(one => one.TenancyId == tenancyId && one.Type == saved.Type && !one.IsDeleted()) <= most
            ? Answer(saved)
            : throw Errors.LimitExceeded($"Another {noun} would pass the tenancy's limit of {most}.");
    }

    private Document Save(Call call, Document draft)
    {
        if (call.Contract.Body!.HasMember("name") && call.Body.Text("name") is { } name)
        {
            if (NameRule.FaultOf(name) is { } fault)
            {
                throw Errors.InvalidParameter($"name {fault}.");
            }

            RequireFreeName(call.State, draft);
        }

        call.Body.RequireLength("description", ShortestDescription, IdentityRules.MaxDescription);
        return call.Transaction.Put(Checked(call, draft));
    }
}
