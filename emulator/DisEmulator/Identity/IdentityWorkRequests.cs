using DisEmulator.DataIntegration.Workspaces;

namespace DisEmulator.Identity;

/// <summary>The work requests of moving and deleting a compartment. The work is done by the time that the call is answered.</summary>
internal static class IdentityWorkRequests
{
    public const string Kind = "identityWorkRequest";
    public const string PathParameter = "workRequestId";

    public static Document Of(Call call) =>
        call.State.Set(Kind).Find(call.Path(PathParameter)) ?? throw Errors.NoSuch("work request", call.Path(PathParameter));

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
        work.Transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = id,
            TenancyId = compartment.TenancyId,
            Parent = compartment.Parent,
            Json = new JsonObject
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
            }.ToUtf8(),
        });
        return Reply.Empty.With(WorkRequests.Header, id);
    }
}
