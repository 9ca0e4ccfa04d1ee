using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>A request to export, import or copy. It is queued, starts, and then does all of its work or none of it, as a drafted job.</summary>
internal abstract class RequestKind : ObjectKind
{
    /// <summary>How many objects a finished request lists. Its counts have no such limit.</summary>
    public const int MaxListed = 10_000;

    private const string Queued = "QUEUED";
    private const string InProgress = "IN_PROGRESS";
    private const string Terminating = "TERMINATING";
    private const string WorkRequest = "workRequest";

    private readonly string _verb;

    protected RequestKind(string singular, string verb)
        : base(singular) => (_verb, HasUniqueIdentifier) = (verb, false);

    protected virtual string StatusMember => "status";

    private string StepJob => $"{Name}.step";

    private string FinishWork => $"{Name}.finish";

    public void RegisterJobs(Handlers handlers, ObjectBodies bodies)
    {
        handlers.AddJob(StepJob, Step);
        handlers.AddLongWork(FinishWork, new DraftedJob((work, job) => Finish(bodies, work, job)));
    }

    public override void Prepare(Draft draft)
    {
        var (json, author, details) = (draft.Json, draft.Editor.Author, ApiContract.Operation($"Create{Singular}")!.Body!);
        json.Clear();
        json["key"] = draft.Key;
        json.Overlay(draft.Sent, details);
        json["name"] = $"{Singular}_{draft.Work.Now.ToUnixTimeMilliseconds()}_{draft.Key[..8]}";
        json["createdBy"] = author.Name;
        json["timeStartedInMillis"] = draft.Work.Now.ToUnixTimeMilliseconds();
        json[StatusMember] = Queued;
        Complete(draft);
        draft.Hidden["author"] = Requester.ToJson(author);
    }

    // The work request comes second, since a retry token belongs to the first thing that its call stores.
    public override Document Saved(Draft draft, Document stored)
    {
        var resource = new JsonObject
        {
            ["entityType"] = $"dis{Name.ToLowerInvariant()}",
            ["identifier"] = draft.Key,
            ["entityUri"] = $"/workspaces/{draft.Place.Workspace.Key}/{Name}s/{draft.Key}",
        };
        draft.Hidden[WorkRequest] = WorkspaceRequests.Accept(draft.Work, draft.Place.Workspace, "UPDATE_WORKSPACE", $"{_verb} objects", resource).Key;
        var request = draft.Work.Save(stored, draft.Json, draft.Hidden);
        Plan(draft.Work, request, TimeSpan.FromSeconds(1));
        return request;
    }

    /// <summary>Fills in the defaults of a new request, and refuses one that could never work.</summary>
    protected abstract void Complete(Draft draft);

    /// <summary>Does the work, as the one who asked for it. Throwing undoes it and fails the request.</summary>
    /// <returns>The members that the request gains.</returns>
    protected abstract JsonObject Perform(ObjectBodies bodies, Editor editor, JsonObject request);

    protected override Reply Create(Call call)
    {
        var request = Editor.Of(call).Create(this, call.Body, call.PresetId);
        return Answer(call, request).With(WorkRequests.Header, request.ReadHidden().Text(WorkRequest));
    }

    protected override Reply Update(Call call)
    {
        var request = Named(call, Place.Of(call));
        call.CheckEtag(request);
        var json = request.Read();
        return Answer(call, call.Body.Text("status") == Terminating && json.Text(StatusMember) is Queued or InProgress ? Save(call, request, json, Terminating) : request);
    }

    protected override ReadOnlyMemory<byte> Present(Call call, Document document) =>
        call.Contract.Item is null || call.QueryEnum("projection") == "DETAILS" ? document.Json : WithoutItems(document);

    protected override Func<Document, bool>? Filter(Call call)
    {
        var status = call.QueryEnum($"{_verb}Status") is not "ALL" and var one ? one : null;
        var (from, until) = (Millis("timeStartedInMillis"), Millis("timeEndedInMillis"));
        return status is null && from is null && until is null ? null : document => document.Read() is var json
            && (status is null || json.Text(StatusMember) == status)
            && (from is null || json.Integer("timeStartedInMillis") >= from)
            && (until is null || json.Integer("timeEndedInMillis") <= until);

        long? Millis(string name) => long.TryParse(call.QueryValue(name), out var value) ? value : null;
    }

    private static byte[] WithoutItems(Document document)
    {
        var json = document.Read();
        Array.ForEach(["exportedItems", "importedObjects", "copiedItems", "referencedItems"], member => json.Remove(member));
        return json.ToUtf8();
    }

    private void Plan(Work work, Document request, TimeSpan realistic) =>
        Agenda.Plan(work, StepJob, request, work.Now + work.Paced(realistic), new JsonObject().CopyFrom(request.ReadHidden(), WorkRequest));

    private void Step(Work work, JsonObject job)
    {
        if (Unfinished(work, job) is not var (_, request))
        {
            return;
        }

        var json = request.Read();
        if (json.Text(StatusMember) == Queued)
        {
            WorkspaceRequests.Start(work, job.Text(WorkRequest)!);
            Plan(work, Save(work, request, json, InProgress), TimeSpan.FromSeconds(3));
        }
        else
        {
            LongWork.Order(work, FinishWork, request, job);
        }
    }

    /// <summary>A job's request. Null if it was deleted or is to be terminated, in which case it is ended here.</summary>
    private (Place Place, Document Request)? Unfinished(Work work, JsonObject job)
    {
        var subject = SubjectOf(work, job);
        var json = subject?.Document.Read();
        if (json is not null && json.Text(StatusMember) != Terminating)
        {
            return subject;
        }

        WorkspaceRequests.Cancel(work, job.Text(WorkRequest)!);
        if (json is not null)
        {
            json["timeEndedInMillis"] = work.Now.ToUnixTimeMilliseconds();
            Save(work, subject!.Value.Document, json, "TERMINATED");
        }

        return null;
    }

    private void Finish(ObjectBodies bodies, Work work, JsonObject job)
    {
        if (Unfinished(work, job) is not var (place, request))
        {
            return;
        }

        var (json, workRequestId) = (request.Read(), job.Text(WorkRequest)!);
        json["timeEndedInMillis"] = work.Now.ToUnixTimeMilliseconds();
        if (Attempt(bodies, new Editor(work, place, Requester.FromJson(request.ReadHidden()["author"])), request, json) is { } failure)
        {
            WorkspaceRequests.Fail(work, workRequestId, failure.Code, failure.Message);
            json.Set("errorMessages", Model.HasMember("errorMessages") ? new JsonObject { [request.Key] = failure.Message } : null);
            Save(work, request, json, "FAILED");
            var note = $"  > the {Noun} {request.Key} failed: {failure.Message}{(failure.Cause is null ? "" : $" ({failure.Cause})")}";
            work.Transaction.AfterCommit(() => work.Log.Note(note));
        }
        else
        {
            WorkspaceRequests.Succeed(work, workRequestId, "CREATED");
        }
    }

    /// <summary>Why it failed, or null.</summary>
    private ServiceException? Attempt(ObjectBodies bodies, Editor editor, Document request, JsonObject json)
    {
        try
        {
            if (!Workspace.IsRunning(editor.Place.Workspace))
            {
                return Errors.IncorrectState($"The workspace became {editor.Place.Workspace.State} before the request could start.");
            }

            editor.Work.Transaction.Attempt(() => Save(editor.Work, request, json.Copy().Overlay(Perform(bodies, editor, json)), "SUCCESSFUL"));
            return null;
        }
        catch (ServiceException e)
        {
            return e;
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            // Whatever went wrong, the request must end, or its client would poll for ever.
            editor.Work.Log.Failure($"The job {FinishWork} failed", e);
            return Errors.Internal(e);
        }
    }

    private Document Save(Work work, Document request, JsonObject json, string status)
    {
        json[StatusMember] = status;
        return work.Save(request, json);
    }
}
