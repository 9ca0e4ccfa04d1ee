using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace DisEmulator.Training.Checking;

/// <summary>Makes one check's calls through the gate, and judges what came of them.</summary>
/// <param name="dispatcher">Answers the calls.</param>
/// <param name="work">With a transaction of its own.</param>
/// <param name="decisions">Where that work's decisions go.</param>
/// <param name="check">The check.</param>
internal sealed class Attempt(Dispatcher dispatcher, Work work, DecisionList decisions, LabCheck check)
{
    private readonly Caller _caller = check.Principal switch
    {
        { User: { } user } => new Caller(PrincipalKind.User, user.Id, user.Label, check.Principal.Tenancy.Id),
        { Resource: { } resource } => CallingResources.AsCaller(CallingResources.In(work.State).Find(resource.Id)!),
        { Workspace: { } workspace } => Workspace.AsCaller(Workspace.Get(work.State, workspace.Id)),
        _ => Caller.Service(check.Principal.Service!, check.Principal.Tenancy.Id),
    };

    public LabCheckResult Judge()
    {
        var failure = check.Calls.Select(Make).FirstOrDefault(message => message is not null);
        var refusal = decisions.FirstOrDefault(record => record is { IsAllowed: false, Request: not null });
        var telling = failure is null ? decisions.LastOrDefault() : refusal;
        var explanation = telling?.Explain(work.State);

        // What failed for another reason than a policy shows nothing either way, so it never passes.
        var summary = explanation is null
            ? $"It could not be tried: {decisions.LastOrDefault(record => record.Failure is not null)?.Failure ?? failure}. Start the lab again."
            : explanation.Summary;
        return new LabCheckResult
        {
            What = check.What,
            Expect = LabJson.Expectation(check),
            Passed = explanation is not null && (failure is null) == check.ExpectsAllow,
            Principal = telling?.PrincipalName ?? work.Directory.NameOf(_caller),
            Operation = (telling?.Operation ?? check.Calls[0].Operation).Name,
            Summary = PlainText.Escape(summary),
            Explanation = explanation is null ? PlainText.Escape(summary) : Outcome(failure) + explanation.ToText().TrimEnd(),
            Detail = explanation is null ? null : JsonElement.Parse(JsonText.Write(explanation.WriteJson)),
        };
    }

    /// <summary>What a user of the cloud would have been told, where that is more than the refusal of their own call.</summary>
    private string Outcome(string? failure) =>
        check.Depth == CheckDepth.Outcome && failure is not null && decisions.Count > 1 ? $"It ended with: {PlainText.Escape(failure)}\n\n" : "";

    /// <returns>Why it failed, or null.</returns>
    private string? Make(LabCall planned)
    {
        var operation = planned.Operation;
        if (operation.Route is null)
        {
            return Gatekeeper.Allows(work, _caller, Target.For(operation, planned.Query["compartmentId"])) ? null : "it was refused";
        }

        var call = new Call(work.Actor, work.RequestId)
        {
            Transaction = work.Transaction,
            Operation = operation,
            Caller = _caller,
            PathValues = planned.Path,
            Query = new QueryCollection(planned.Query.ToDictionary(entry => entry.Key, entry => new StringValues(entry.Value))),
            Body = planned.Body.Copy(),
        };
        try
        {
            if (check.Depth == CheckDepth.Decision)
            {
                dispatcher.Decide(call);
                return null;
            }

            var reply = dispatcher.AnswerWithin(call);
            return check.Depth != CheckDepth.Outcome ? null : operation.Name == "ChangeCompartment" ? FailureOfMove(planned) : FailureOf(reply.Read().Text("key"));
        }
        catch (ServiceException e)
        {
            return e.Cause ?? e.Message;
        }
    }

    private string? FailureOfMove(LabCall move)
    {
        dispatcher.Jobs.RunToEnd(work);
        return Workspace.Get(work.State, move.Path[0].Value).Parent == move.Body.Text("compartmentId") ? null : "the work request FAILED, and the workspace stayed where it was";
    }

    /// <summary>Takes a run or a publication to its end.</summary>
    private string? FailureOf(string? key)
    {
        var started = work.Transaction.Changes.First(change => change.Document.Key == key).Document;
        dispatcher.Jobs.RunToEnd(work);
        var ended = work.State.Find(started.Kind, started.Scope, key)!.Read();
        return ended.Text("status") is RunStatus.Success or "SUCCESSFUL" ? null : ended.Text("errorMessage") ?? $"it is {ended.Text("status")}";
    }
}
