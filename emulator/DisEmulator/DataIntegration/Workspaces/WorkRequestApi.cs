using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

internal static class WorkRequestApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("ListWorkRequests", List);
        handlers.Add("GetWorkRequest", Get);
        handlers.Add("ListWorkRequestLogs", call => Entries(call, "logs"));
        handlers.Add("ListWorkRequestErrors", call => Entries(call, "errors"));
    }

    private static Reply List(Call call)
    {
        var (workspaceId, status) = (call.QueryValue("workspaceId"), call.QueryEnum("workRequestStatus"));
        return Listing.Of(
            call,
            call.State.Set(WorkspaceRequests.Kind),
            call.RequiredQuery("compartmentId"),
            request => (workspaceId is null || request.Identifier == workspaceId) && (status is null || request.State == status));
    }

    private static Reply Get(Call call)
    {
        var request = WorkspaceRequests.Of(call);
        return Reply.Of(request).With("retry-after", request.State is "ACCEPTED" or "IN_PROGRESS" ? "1" : null);
    }

    private static Reply Entries(Call call, string list) => Listing.Of(call, [.. WorkspaceRequests.Of(call).ReadHidden().Objects(list)]);
}
