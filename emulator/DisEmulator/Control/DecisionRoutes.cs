using DisEmulator.Calls;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>What was decided, why, and which policy would have been enough. A scope sees the calls of its own principals.</summary>
internal sealed class DecisionRoutes(DecisionLog decisions, AccessHistory history, Explanations explanations, CancellationToken stopping)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "decisions", List);
        routes.Scoped("GET", "decisions/stream", request => DecisionStream.SendAsync(request, decisions, FilterOf(request), stopping));
        routes.Scoped("GET", "explain", Explain);
        routes.Scoped("GET", "suggest", Suggest);
    }

    private JsonObject List(ControlRequest request)
    {
        var log = decisions.NewestFirst();
        RequireKnownPrincipal(request, log);
        var records = log.Where(FilterOf(request)).Take(request.QueryCount("limit") ?? int.MaxValue);
        return new JsonObject { ["items"] = records.Select(record => DecisionJson.Of(record, request)).ToJsonArray() };
    }

    /// <summary>Every decision of one request, in the order in which they were made.</summary>
    private JsonObject Explain(ControlRequest request)
    {
        var (log, wanted) = (decisions.NewestFirst(), request.Query("requestId"));
        RequireKnownPrincipal(request, log);
        var failed = log.Where(FilterOf(request)).Where(record => wanted is not null || !record.IsAllowed || record.Failure is not null);

        // Clients read what is missing as a matter of course, such as after a delete, and that would hide the refusal before it.
        if ((failed.FirstOrDefault(record => wanted is not null || !IsMerelyMissing(record)) ?? failed.FirstOrDefault())?.RequestId is not { } requestId)
        {
            return (wanted is null ? null : explanations.OfStored(request, wanted)) ?? throw Errors.Unknown(wanted is null
                ? "No refused call is in the log."
                : $"No decision for the request '{wanted}' is in the log, which keeps the last {DecisionLog.Capacity} allowed and {DecisionLog.Capacity} refused " +
                    "since the start. No stored run was refused anything under that id.");
        }

        var json = explanations.OfLogged(request, [.. log.Where(record => record.RequestId == requestId && request.Scope.Covers(record.Caller?.TenancyId)).Reverse()]);
        json.Set("laterNotFound", wanted is null && failed.First().RequestId is var latest && latest != requestId ? latest : null);
        return json;
    }

    private static bool IsMerelyMissing(DecisionRecord record) => record.Caller is not null && (record.IsAllowed || record.Request is null);

    private JsonObject Suggest(ControlRequest request)
    {
        var name = request.RequiredQuery("principal");

        // A program that cleans up after itself has deleted its workspace by now.
        var caller = request.FindPrincipal(name, orDeleted: true) ?? request.Principal(name);
        var engine = AccessDirectory.Of(request.State).Engine;

        // An engine without the other tenancies can name nothing of theirs.
        var visible = request.Scope.IsEverything ? engine : engine.Tenancies.Where(one => request.Scope.Covers(one.Id)).Aggregate(PolicyEngine.Empty, (known, one) => known.With(one));
        var workspaces = request.State.Set(Workspace.Kind).All.Where(one => one.State != "DELETED").Select(one => new KnownWorkspace(one.Key, one.Parent, one.CreatedBy));
        var suggestion = history.Suggest(visible, caller.Id, caller.TenancyId, [.. workspaces]);
        var admissions = suggestion.OtherTenancies.Select(other => new JsonObject
        {
            ["tenancyId"] = other.TenancyId,
            ["tenancy"] = other.TenancyName,
            ["statements"] = other.Statements.ToJsonArray(),
        });
        return new JsonObject
        {
            ["statements"] = suggestion.Statements.ToJsonArray(),
            ["otherTenancies"] = admissions.ToJsonArray(),
            ["notes"] = suggestion.Notes.ToJsonArray(),
        };
    }

    // A misspelt name would read as "nothing was refused".
    private static void RequireKnownPrincipal(ControlRequest request, IEnumerable<DecisionRecord> log)
    {
        if (request.Query("principal") is { } name && request.FindPrincipal(name, orDeleted: true) is null
            && !log.Any(record => request.Scope.Covers(record.Caller?.TenancyId) && name.Equals(record.PrincipalName, StringComparison.OrdinalIgnoreCase)))
        {
            request.Principal(name);
        }
    }

    private static Func<DecisionRecord, bool> FilterOf(ControlRequest request)
    {
        var (scope, requestId, name, isAllowed) = (request.Scope, request.Query("requestId"), request.Query("principal"), request.QueryFlag("allowed"));
        var (principal, ofClient) = (name is null ? null : request.FindPrincipal(name), requestId + "/");

        // A client may know only the id that it sent, and a principal that was deleted has only its name.
        return record => scope.Covers(record.Caller?.TenancyId)
            && (isAllowed is null || record.IsAllowed == isAllowed)
            && (requestId is null || record.RequestId == requestId || record.RequestId.StartsWith(ofClient, StringComparison.Ordinal))
            && (name is null || name.Equals(record.PrincipalName, StringComparison.OrdinalIgnoreCase)
                || (principal is not null && record.Caller is { } caller && (caller.Id, caller.TenancyId) == (principal.Id, principal.TenancyId)));
    }
}
