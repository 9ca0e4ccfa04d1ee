using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control.Fixes;

/// <summary>
/// Finds all that a refused call or run lacks, by doing it again outside the store: once with every refusal noted and let through, and
/// then with the statements that those refusals ask for. Nothing done here is committed or logged.
/// </summary>
/// <param name="dispatcher">Has the API's handlers, but moves no rows, takes no scripted outcome, and shares no record of mocked calls.</param>
/// <param name="clock">Gives a run its time.</param>
/// <param name="log">For failures of the emulator itself.</param>
internal sealed class Trials(Lazy<Dispatcher> dispatcher, TimeProvider clock, ServerLog log)
{
    /// <summary>For a call, under the policies that decided it. Null if it lacks nothing.</summary>
    public WholeFix? OfCall(StoreState state, DecisionRecord decided, KeptCall kept) => Mend(state, decided.Directory.Engine, decided.Time, decided.Caller!.TenancyId, work =>
    {
        var call = kept.In(work);
        if (!kept.HasLaterWork)
        {
            dispatcher.Value.Decide(call);
            return null;
        }

        return call.Operation.Name == "CreateTaskRun" ? RunTwice(work, () => dispatcher.Value.AnswerWithin(Unnamed(kept.In(work))).Read().Text("key")) : Finish(work, call);
    });

    /// <summary>For a new run like this one, under the present policies. Null if it would lack nothing.</summary>
    public WholeFix? OfRun(StoreState state, Document run) => Mend(state, AccessDirectory.Of(state).Engine, clock.GetUtcNow(), run.TenancyId, work =>
    {
        var json = run.Read();
        var author = new Caller(PrincipalKind.User, run.CreatedBy, json.Text("metadata", "createdByName") ?? "", run.TenancyId);
        var request = new RunRequest(run.Parent, work.RequestId) { Bindings = json.At("configProvider", "bindings") as JsonObject };
        return Place.Find(state, run.Scope) is { } place ? RunTwice(work, () => new TaskRuns(new Outcomes()).Start(new Editor(work, place, author), request).Key) : null;
    });

    private static Call Unnamed(Call call)
    {
        Array.ForEach(["key", "name", "identifier"], member => call.Body.Remove(member));
        return call;
    }

    // Nobody else's unfinished work may go on in a trial, or hold it up.
    private static StoreState AtRest(StoreState state) => state.Sets.Keys.Where(set => set.Kind is Agenda.Kind or LongWork.Kind or ActiveRuns.Kind)
        .Aggregate(state, (rest, set) => rest.With(set.Kind, set.Scope, DocumentSet.Empty));

    private WholeFix? Mend(StoreState state, PolicyEngine engine, DateTimeOffset now, string tenancyId, Func<Work, string?> attempt)
    {
        state = AtRest(state);
        var (survey, _) = Try(state, engine, now, Mode.Audit, attempt);
        if (survey.Records.Count == 0)
        {
            return null;
        }

        List<PolicyFix> policies = [.. PolicyFix.ForAll(survey.Distinct.Select(record => record.Explain()!)).OrderByDescending(policy => policy.TenancyId == tenancyId)];
        var (mended, obstacle) = (engine, (string?)null);
        foreach (var policy in policies)
        {
            var (tenancy, document) = (engine.TenancyOf(policy.TenancyId)!, new PolicyDocument("fix", "fix", policy.TenancyId, policy.Statements));
            obstacle ??= PolicyValidator.Check(tenancy, document).Errors is [var error, ..] ? $"the policy cannot be saved, because {error.Reason}" : null;
            mended = mended.With(tenancy with { Policies = [.. tenancy.Policies, document] });
        }

        var (left, failure) = Try(state, mended, now, Mode.Enforce, attempt);
        return new WholeFix(policies, [.. survey.Distinct.Select(record => RunRefusals.Describe(record, state))], obstacle ?? left.Records.FirstOrDefault()?.Summary(state) ?? failure);
    }

    private (NotedRefusals Refusals, string? Failure) Try(StoreState state, PolicyEngine engine, DateTimeOffset now, Mode mode, Func<Work, string?> attempt)
    {
        var refusals = new NotedRefusals(null);
        var transaction = new Transaction(state with { Projection = new IdentityProjection(engine, Tenancies.First(state)?.Key) }, now);
        try
        {
            return (refusals, attempt(new Work(new Actor(mode, Pace.Instant, refusals, log), RequestIds.Next()) { Transaction = transaction }));
        }
        catch (ServiceException e)
        {
            return (refusals, e.Cause ?? e.Message);
        }
        finally
        {
            transaction.Release();
        }
    }

    /// <returns>Why it failed, or null.</returns>
    private string? Finish(Work work, Call call)
    {
        dispatcher.Value.AnswerWithin(call);
        dispatcher.Value.Jobs.RunToEnd(work);
        return work.Transaction.Changes.Select(change => change.Document).FirstOrDefault(document => document.State == "FAILED") is { } failed
            ? failed.Read().Text("errorMessage") ?? "its work request fails for a reason that is no policy"
            : null;
    }

    // The second run finds what the first wrote, and so needs what every later one will: to list, overwrite or delete it.
    private string? RunTwice(Work work, Func<string?> start)
    {
        string? Once()
        {
            var key = start();
            dispatcher.Value.Jobs.RunToEnd(work);
            var ended = work.Transaction.Changes.Last(change => change.Document.Kind == Run.Kind && change.Document.Key == key).Document;
            return ended.State == RunStatus.Success ? null
                : RunStatus.IsOver(ended.State) ? ended.Read().Text("errorMessage") ?? $"the run ends as {ended.State}"
                : "the run goes on to call an outside host, which a trial does not";
        }

        var failure = Once();
        if (failure is null)
        {
            Once();
        }

        return failure;
    }
}
