using DisEmulator.Calls;
using DisEmulator.Control.Fixes;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>The answer of <c>explain</c>: the decisions of one request in order, and for a refusal, the one fix for all that it lacks.</summary>
internal sealed class Explanations(Trials trials)
{
    public JsonObject OfLogged(ControlRequest request, List<DecisionRecord> records)
    {
        var (state, requestId, isAllowed) = (request.State, records[0].RequestId, records.TrueForAll(record => record.IsAllowed));
        var fix = !records.Exists(record => record is { IsAllowed: false, Request: not null }) ? null
            : records[0].Call is { } call ? trials.OfCall(state, records[0], call)
            : records.Find(record => record.Call is not null && record.Caller == records[0].Caller) is { } later ? trials.OfCall(state, later, later.Call!)
            : records.Exists(record => record.Caller?.Kind == PrincipalKind.Resource) && RunRefusals.Find(state, requestId, request.Scope.Covers) is { } run ? trials.OfRun(state, run)
            : null;
        fix = fix?.IsWithin(request.Scope) == true ? fix : null;

        // A refusal that is all that its call lacks explains itself.
        var isWhole = fix is { Needs.Count: > 1 } || (fix is not null && records.Count > 1);
        var items = records.ConvertAll(record => DecisionJson.Of(record, request, withDetail: true, withFixes: !isWhole));
        return Answer(requestId, isAllowed, items, fix, isWhole ? fix!.ToText() : null);
    }

    /// <summary>For a request that the log no longer has, or a run's key. Null if no run that was refused something goes by it.</summary>
    public JsonObject? OfStored(ControlRequest request, string wanted)
    {
        var state = request.State;
        if ((RunRefusals.Find(state, wanted, request.Scope.Covers) ?? RunReport.Find(state, wanted, request.Scope.Covers)) is not { } run
            || DecisionJson.Stored(RunRefusals.Of(state, run), request.Scope) is not [_, ..] items)
        {
            return null;
        }

        var fix = trials.OfRun(state, run);
        var shown = fix?.IsWithin(request.Scope) == true ? fix : null;
        return Answer(RequestIdOf(run), isAllowed: false, items, shown, fix is null ? "A new run of that task now meets no refusal, or can no longer be started." : shown?.ToText());
    }

    private static string RequestIdOf(Document run) => run.Read().Text("opcRequestId") ?? run.Key;

    private static JsonObject Answer(string requestId, bool isAllowed, List<JsonObject> items, WholeFix? fix, string? ending)
    {
        if (ending is not null && items.FindLast(item => item.Flag("allowed") != true) is { } last)
        {
            last["explanation"] = $"{last.Text("explanation")}\n\n{ending}";
        }

        var json = new JsonObject { ["requestId"] = requestId, ["allowed"] = isAllowed, ["items"] = items.ToJsonArray() };
        json.Set("fix", fix?.ToJson());
        return json;
    }
}
