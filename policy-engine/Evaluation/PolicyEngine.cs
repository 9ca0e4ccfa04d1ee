namespace DisEmulator.Policy;

/// <summary>
/// Decides requests against the policies of some tenancies. It is immutable and safe to share between threads:
/// a change gives a new engine, which shares the work done for every other tenancy.
/// </summary>
public sealed class PolicyEngine
{
    private readonly TenancyIndex[] _tenancies;
    private readonly Dictionary<string, CompartmentNode> _compartments;
    private readonly Dictionary<string, TenancyIndex> _userHomes;

    private PolicyEngine(TenancyIndex[] tenancies, Dictionary<string, CompartmentNode> compartments, Dictionary<string, TenancyIndex> userHomes) =>
        (_tenancies, _compartments, _userHomes, Tenancies) = (tenancies, compartments, userHomes, [.. tenancies.Select(index => index.Model)]);

    /// <summary>An engine with no tenancy.</summary>
    public static PolicyEngine Empty { get; } = new([], [], []);

    /// <summary>The tenancies, in the order in which they were first added.</summary>
    public IReadOnlyList<Tenancy> Tenancies { get; }

    /// <summary>An engine with this tenancy added, or in the place of the one with the same OCID.</summary>
    /// <exception cref="ArgumentException">Another tenancy holds a compartment or a user with one of its OCIDs.</exception>
    public PolicyEngine With(Tenancy tenancy)
    {
        ArgumentNullException.ThrowIfNull(tenancy);
        var old = FindTenancy(tenancy.Id);
        return Replace(old, new TenancyIndex(tenancy, isFirst: _tenancies.Length == 0 || _tenancies[0] == old, old));
    }

    /// <summary>An engine without this tenancy.</summary>
    public PolicyEngine Without(string tenancyId)
    {
        if (FindTenancy(tenancyId) is not { } old)
        {
            return this;
        }

        // Labels in the first tenancy have no prefix, so the one that moves up is indexed again.
        var rest = Replace(old, null);
        return _tenancies[0] == old && rest.Tenancies is [var first, ..] ? rest.With(first) : rest;
    }

    /// <summary>The tenancy that holds this compartment or has this OCID, or null.</summary>
    public Tenancy? TenancyOf(string compartmentId) => FindCompartment(compartmentId)?.Tenancy.Model;

    /// <summary>
    /// <c>data:dev</c>, or <c>tenancy</c> for a root, with <c>TENANCY/</c> before it outside the first tenancy.
    /// An unknown OCID comes back as it is.
    /// </summary>
    public string PathOf(string compartmentId) => FindCompartment(compartmentId)?.Label ?? compartmentId;

    /// <summary>The user with this OCID, or null.</summary>
    public Principal? User(string userId) => _userHomes.GetValueOrDefault(userId)?.Principals.User(userId);

    /// <summary>A user whom the tenancy does not have, in this group alone; null if there is no group with this OCID.</summary>
    public Principal? NewMember(string groupId) => _tenancies.Select(tenancy => tenancy.Principals.NewMember(groupId)).FirstOrDefault(member => member is not null);

    /// <summary>A resource principal, such as a workspace, whose type is <c>disworkspace</c>. Tags are keyed <c>namespace.key</c>.</summary>
    public Principal Resource(string type, string id, string name, string compartmentId, IReadOnlyDictionary<string, string>? definedTags = null) =>
        FindCompartment(compartmentId)?.Tenancy.Principals.Resource(type, id, name, compartmentId, definedTags)
        ?? new Principal(PrincipalKind.Resource, type, id, name) { CompartmentId = compartmentId, DefinedTags = definedTags };

    /// <summary>A service, such as <c>dataintegration</c>, that acts in this tenancy.</summary>
    public Principal Service(string name, string tenancyId) =>
        FindTenancy(tenancyId)?.Principals.Service(name) ?? new Principal(PrincipalKind.Service, "service", name, name) { TenancyId = tenancyId };

    /// <summary>Decides a request. An unknown caller or compartment is refused.</summary>
    /// <exception cref="ArgumentException">The request names a permission that the catalog lacks.</exception>
    public Decision Decide(in AccessRequest request) => Evaluator.Decide(FactsOf(request));

    /// <summary>Decides a request and says why. It costs far more than <see cref="Decide"/>.</summary>
    /// <exception cref="ArgumentException">The request names a permission that the catalog lacks.</exception>
    public Explanation Explain(in AccessRequest request) => Explainer.Explain(FactsOf(request));

    /// <summary>The same, with names in its reasons for the OCIDs and keys that the engine does not know, such as those of workspaces.</summary>
    /// <param name="request">The request.</param>
    /// <param name="nameOf">Gives the name for an OCID or a key, or null.</param>
    /// <exception cref="ArgumentException">The request names a permission that the catalog lacks.</exception>
    public Explanation Explain(in AccessRequest request, Func<string, string?>? nameOf) => Explainer.Explain(FactsOf(request), nameOf);

    /// <summary>An engine with another version of a tenancy, whose statements stay bound as they are.</summary>
    internal PolicyEngine WithSameRules(TenancyIndex old, Tenancy tenancy) => Replace(old, new TenancyIndex(tenancy, isFirst: _tenancies[0] == old, old) { Rules = old.Rules });

    internal CompartmentNode? FindCompartment(string id) => _compartments.GetValueOrDefault(id);

    internal TenancyIndex? FindTenancy(string id) => FindCompartment(id) is { Parent: null } root ? root.Tenancy : null;

    internal Facts FactsOf(in AccessRequest request)
    {
        var compartment = FindCompartment(request.CompartmentId);
        var principal = request.Principal;
        var isCurrent = principal.Home is { } home && (home == compartment?.Tenancy || home == FindTenancy(principal.TenancyId));
        return new Facts(request, isCurrent ? principal : Renew(principal), compartment);
    }

    internal Principal Renew(Principal old) => old.Kind switch
    {
        PrincipalKind.User => (old.SoleGroup is { } group ? NewMember(group.Id) : User(old.Id))
            ?? new Principal(old.Kind, old.Type, old.Id, old.Name) { TenancyId = old.TenancyId, Domain = old.Domain, SoleGroup = old.SoleGroup },
        PrincipalKind.Resource => Resource(old.Type, old.Id, old.Name, old.CompartmentId!, old.DefinedTags),
        _ => Service(old.Name, old.TenancyId),
    };

    private PolicyEngine Replace(TenancyIndex? old, TenancyIndex? tenancy)
    {
        var compartments = new Dictionary<string, CompartmentNode>(_compartments);
        var userHomes = new Dictionary<string, TenancyIndex>(_userHomes);
        foreach (var compartment in old?.Compartments.All ?? [])
        {
            compartments.Remove(compartment.Id);
        }

        foreach (var user in old?.Model.Users ?? [])
        {
            userHomes.Remove(user.Id);
        }

        var taken = tenancy?.Compartments.All.FirstOrDefault(compartment => !compartments.TryAdd(compartment.Id, compartment))?.Id
            ?? tenancy?.Model.Users.FirstOrDefault(user => !userHomes.TryAdd(user.Id, tenancy))?.Id;
        if (taken is not null)
        {
            throw new ArgumentException($"The OCID {PlainText.Escape(taken)} is in use already.", nameof(tenancy));
        }

        TenancyIndex[] tenancies = old is null ? [.. _tenancies, tenancy!] : [.. _tenancies.Select(each => each == old ? tenancy : each).OfType<TenancyIndex>()];
        return new PolicyEngine(tenancies, compartments, userHomes);
    }
}
