using System.Collections.Concurrent;

namespace DisEmulator.Policy;

/// <summary>
/// All of a request that a suggestion depends on: a permission, or an operation that takes any one of several, in a
/// compartment, on the resource that <c>Scope</c> names.
/// </summary>
internal readonly record struct Use(string CompartmentId, string? CompartmentName, Variable? Scope, Permission? Permission, Operation? AnyOf);

/// <summary>The distinct uses of one principal.</summary>
internal sealed class PrincipalUsage(PrincipalKind kind, string type, string id, string label)
{
    /// <summary>Past this many uses, a new one keeps only its compartment. Past twice as many, it is dropped.</summary>
    public const int Capacity = 10_000;

    /// <summary>No OCID or name in the cloud is longer.</summary>
    private const int LongestName = 256;

    private readonly ConcurrentDictionary<Use, bool> _uses = new(concurrencyLevel: 1, capacity: 31);
    private readonly ConcurrentDictionary<string, bool> _homes = new(concurrencyLevel: 1, capacity: 1);
    private readonly ConcurrentDictionary<string, string> _created = new(concurrencyLevel: 1, capacity: 1);
    private int _count;

    public PrincipalKind Kind => kind;

    public string Type => type;

    public string Id => id;

    public string Label => label;

    public ICollection<Use> Uses => _uses.Keys;

    /// <summary>For a resource: each compartment that it made a call from.</summary>
    public ICollection<string> Homes => _homes.Keys;

    /// <summary>The OCID of each workspace and compartment that it made, and of the compartment that it made it in.</summary>
    public IReadOnlyDictionary<string, string> Created => _created;

    public bool WasWidened { get; private set; }

    public bool WasCut { get; private set; }

    public void Add(in AccessRequest request)
    {
        var name = request.Principal.Home?.Compartments.Find(request.CompartmentId)?.Name;
        var (operation, use) = (request.Operation, new Use(request.CompartmentId, name, ScopeOf(request), null, null));
        if (request.Principal.CompartmentId is { } home && !_homes.ContainsKey(home))
        {
            _homes[home] = true;
        }

        if (use.CompartmentId.Length > LongestName || use.Scope?.Value.Length > LongestName)
        {
            return;
        }

        if (request.Permission is { } picked)
        {
            Add(use with { Permission = ResourceCatalog.GetPermission(picked) });
        }
        else if (operation.Rule == PermissionRule.Any)
        {
            Add(use with { AnyOf = operation });
        }
        else
        {
            for (var index = 0; index < operation.Permissions.Count; index++)
            {
                Add(use with { Permission = operation.Permissions[index] });
            }
        }
    }

    public void AddCreated(string createdId, string compartmentId) => _created[createdId] = compartmentId;

    private static Variable? ScopeOf(in AccessRequest request)
    {
        foreach (var scope in StatementText.Scopes)
        {
            var values = new Values(request.Target, scope).GetEnumerator();
            if (values.MoveNext() && request.Operation.Carries(scope, request.Permission))
            {
                return new Variable(scope, values.Current);
            }
        }

        return null;
    }

    private void Add(Use use)
    {
        if (_uses.ContainsKey(use))
        {
            return;
        }

        if (_count < Capacity || (use.Scope is null && _count < 2 * Capacity))
        {
            Interlocked.Add(ref _count, _uses.TryAdd(use, true) ? 1 : 0);
        }
        else if (use.Scope is not null)
        {
            WasWidened = true;
            Add(use with { Scope = null });
        }
        else
        {
            WasCut = true;
        }
    }
}
