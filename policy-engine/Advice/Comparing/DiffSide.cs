namespace DisEmulator.Policy;

/// <summary>One of the two states in an <see cref="AccessDiff"/>, which finds its counterpart of what the other has.</summary>
internal sealed class DiffSide
{
    private readonly ILookup<string, Principal> _byKey;

    public DiffSide(PolicyEngine engine, IEnumerable<Principal> resources)
    {
        Engine = engine;
        Roots = [.. engine.Tenancies.Select(tenancy => engine.FindCompartment(tenancy.Id)!)];
        Principals = [.. AccessMatrix.Principals(engine), .. resources.Select(engine.Renew)];
        _byKey = Principals.ToLookup(KeyOf, StringComparer.OrdinalIgnoreCase);
    }

    public PolicyEngine Engine { get; }

    private List<CompartmentNode> Roots { get; }

    public List<Principal> Principals { get; }

    public static string KeyOf(Principal principal) => $"{principal.Home?.Model.Name}/{principal.Type}:{principal.Domain}/{principal.Name}";

    private CompartmentNode? Root(string? tenancyName) => Roots.Find(root => root.Name.Equals(tenancyName, StringComparison.OrdinalIgnoreCase));

    /// <summary>A service exists whether or not a statement names it.</summary>
    public Principal? Find(Principal other) => other.Kind == PrincipalKind.Service
        ? Root(other.Home?.Model.Name)?.Tenancy.Principals.Service(other.Name)
        : _byKey[KeyOf(other)].FirstOrDefault();
}
