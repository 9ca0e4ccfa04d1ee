using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>What the service itself must be allowed before it can change a workspace.</summary>
internal static class ServiceAccess
{
    private const string Service = "dataintegration";

    /// <summary>Why the change fails, or null.</summary>
    public static ServiceException? Obstacle(Work work, Document workspace, WorkspaceChange change, string? destination)
    {
        var service = Caller.Service(Service, workspace.TenancyId);
        bool Allows(string operation, string compartmentId) => Gatekeeper.Allows(work, service, Target.For(OperationCatalog.Get(operation), compartmentId));

        if (change == WorkspaceChange.Create && Subnets.TargetOf(work, service, workspace.Read()) is { } subnet && !Gatekeeper.Allows(work, service, subnet))
        {
            return Refusal("the subnet of the private network");
        }

        return destination is not null && !(Allows("GetCompartment", workspace.Parent) && Allows("GetCompartment", destination))
            ? Refusal("a compartment of the move")
            : null;
    }

    private static ServiceException Refusal(string what) =>
        new(404, "NotAuthorizedOrNotFound", $"Authorization failed or requested resource not found: the service {Service} cannot reach {what}.");
}
