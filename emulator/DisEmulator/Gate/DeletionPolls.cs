using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>
/// After a delete, Terraform's provider reads the resource until it is gone. For four minutes after any write to Identity, it retries the
/// code <c>NotAuthorizedOrNotFound</c>, and it takes any other 404 as the end. So it gets another code for what it has itself just deleted.
/// </summary>
internal sealed class DeletionPolls
{
    private const int Capacity = 1_000;

    private readonly Queue<string> _deleted = new();
    private readonly Lock _lock = new();

    /// <summary>Call it when a write has succeeded.</summary>
    public void Note(Call call)
    {
        if (call.Operation.Route!.Method != "DELETE" || !TerraformProvider.Made(call))
        {
            return;
        }

        lock (_lock)
        {
            _deleted.Enqueue(AddressOf(call));
            if (_deleted.Count > Capacity)
            {
                _deleted.Dequeue();
            }
        }
    }

    /// <summary>Whether a read failed because its caller has deleted what it names. A refusal has no cause, and stays as it is.</summary>
    public bool IsPoll(Call call, ServiceException error)
    {
        if (error is not { Code: "NotAuthorizedOrNotFound", Cause: not null } || !TerraformProvider.Made(call))
        {
            return false;
        }

        lock (_lock)
        {
            return _deleted.Contains(AddressOf(call));
        }
    }

    private static string AddressOf(Call call) => $"{call.Caller.Id} {call.Operation.Route!.Path} {string.Join(' ', call.PathValues)}";
}
