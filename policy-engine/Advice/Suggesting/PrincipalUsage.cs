using System.Collections.Concurrent;

namespace DisEmulator.Policy;

/// <summary>
/// All of a request that a suggestion depends on: a permission, or an operation that takes any one of several, in a
/// compartment, on the resource that <c>Scope</c> names.
/// </summary>
internal readonly record struct Use(string CompartmentId, Variable? Scope, Permission? Permission, Operation? AnyOf);

/// <summary>The distinct uses of one principal.</summary>
internal sealed class PrincipalUsage(PrincipalKind kind, string type, string id)
{
    /// <summary>Past this many uses, a new one keeps only its compartment. Past twice as many, it is dropped.</summary>
    public const int Capacity = 10_000;

    /// <summary>No OCID or name in the cloud is longer.</summary>
    private const int LongestName = 256;

    // Object keys and names are finer, but change from one run of a program to the next.
    private static readonly string[] _scopes =
    [
        "target.workspace.id", "target.bucket.name", "target.secret.id",
        "target.group.name", "target.user.name", "target.policy.name", "target.dynamicgroup.name",
    ];

    private readonly ConcurrentDictionary<Use, bool> _uses = new(concurrencyLevel: 1, capacity: 31);
    private int _count;

    public PrincipalKind Kind => kind;

    public string Type => type;

    public string Id => id;

    public ICollection<Use> Uses => _uses.Keys;

    public bool WasWidened { get; private set; }

    public bool WasCut { get; private set; }

    public void Add(in AccessRequest request)
    {
        var (operation, use) = (request.Operation, new Use(request.CompartmentId, ScopeOf(request), null, null));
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

    private static Variable? ScopeOf(in AccessRequest request)
    {
        foreach (var scope in _scopes)
        {
            var values = new Values(request.Target, scope).GetEnumerator();
            if (values.MoveNext() && request.Operation.Carries(scope))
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
