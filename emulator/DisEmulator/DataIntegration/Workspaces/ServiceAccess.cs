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
        bool Allows(string operation, string compartmentId) => Gatekeeper.Allows(
            work, Caller.Service(Service, workspace.TenancyId), Target.For(OperationCatalog.Get(operation), compartmentId));

        // Networks are not emulated, so the subnet is taken to be in the workspace's compartment.
        if (change == WorkspaceChange.Create && workspace.Read().Flag("isPrivateNetworkEnabled") == true && !Allows("CreateVnic", workspace.Parent))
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
