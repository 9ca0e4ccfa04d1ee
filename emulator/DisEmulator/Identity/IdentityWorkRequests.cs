using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>The work requests of moving and deleting a compartment. The work is done by the time that the call is answered.</summary>
internal static class IdentityWorkRequests
{
    private const string Kind = "identityWorkRequest";

    public static Document Of(Call call) => WorkRequests.Named(call, Kind);

    /// <summary>Stores one for what was just done to the compartment, and gives the answer that names it.</summary>
    public static Reply Finished(Work work, Document compartment, string operationType, string actionType)
    {
        var (id, now) = (work.Transaction.Ids.Ocid("identityworkrequest"), work.Now.ToWire());
        var resource = new JsonObject
        {
            ["entityType"] = "compartment",
            ["actionType"] = actionType,
            ["identifier"] = compartment.Key,
            ["entityUri"] = $"/compartments/{compartment.Key}",
        };
        return WorkRequests.Accepted(work.Transaction.Put(WorkRequests.New(Kind, compartment.TenancyId, new JsonObject
        {
            ["id"] = id,
            ["operationType"] = operationType,
            ["compartmentId"] = compartment.Parent,
            ["status"] = "SUCCEEDED",
            ["percentComplete"] = 100,
            ["resources"] = new JsonArray(resource),
            ["timeAccepted"] = now,
            ["timeStarted"] = now,
            ["timeFinished"] = now,
        })));
    }
}
