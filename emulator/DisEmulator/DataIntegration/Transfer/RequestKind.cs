using DisEmulator.Contract;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Timing;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>A request to export, import or copy. It is queued, starts, and then does all of its work or none of it.</summary>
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

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        handlers.AddJob(StepJob, Step);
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
        draft.Hidden[WorkRequest] = WorkRequests.Accept(draft.Work, draft.Place.Workspace, "UPDATE_WORKSPACE", $"{_verb} objects", resource).Key;
        var request = draft.Work.Save(stored, draft.Json, draft.Hidden);
        Plan(draft.Work, request, TimeSpan.FromSeconds(1));
        return request;
    }

    /// <summary>Fills in the defaults of a new request, and refuses one that could never work.</summary>
    protected abstract void Complete(Draft draft);

    /// <summary>Does the work, as the one who asked for it. Throwing undoes it and fails the request.</summary>
    /// <returns>The members that the request gains.</returns>
    protected abstract JsonObject Perform(Editor editor, JsonObject request);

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
        var workRequestId = job.Text(WorkRequest)!;
        if (SubjectOf(work, job) is not var (place, request))
        {
            WorkRequests.Cancel(work, workRequestId);
            return;
        }

        var json = request.Read();
        if (json.Text(StatusMember) == Queued)
        {
            WorkRequests.Start(work, workRequestId);
            Plan(work, Save(work, request, json, InProgress), TimeSpan.FromSeconds(3));
            return;
        }

        json["timeEndedInMillis"] = work.Now.ToUnixTimeMilliseconds();
        if (json.Text(StatusMember) == Terminating)
        {
            WorkRequests.Cancel(work, workRequestId);
            Save(work, request, json, "TERMINATED");
        }
        else if (Finish(new Editor(work, place, Requester.FromJson(request.ReadHidden()["author"])), request, json) is { } failure)
        {
            WorkRequests.Fail(work, workRequestId, failure.Code, failure.Message);
            json.Set("errorMessages", Model.HasMember("errorMessages") ? new JsonObject { [request.Key] = failure.Message } : null);
            Save(work, request, json, "FAILED");
            work.Cloud.Log.Note($"  > the {Noun} {request.Key} failed: {failure.Message}{(failure.Cause is null ? "" : $" ({failure.Cause})")}");
        }
        else
        {
            WorkRequests.Succeed(work, workRequestId, "CREATED");
        }
    }

    /// <summary>Why it failed, or null.</summary>
    private ServiceException? Finish(Editor editor, Document request, JsonObject json)
    {
        try
        {
            if (!Workspace.IsRunning(editor.Place.Workspace))
            {
                return Errors.IncorrectState($"The workspace became {editor.Place.Workspace.State} before the request had its turn.");
            }

            editor.Work.Transaction.Attempt(() => Save(editor.Work, request, json.Copy().Overlay(Perform(editor, json)), "SUCCESSFUL"));
            return null;
        }
        catch (ServiceException e)
        {
            return e;
        }
        catch (Exception e)
        {
            // Whatever went wrong, the request must end, or its client would poll for ever.
            editor.Work.Cloud.Log.Failure($"The job {StepJob} failed", e);
            return Errors.Internal(e);
        }
    }

    private Document Save(Work work, Document request, JsonObject json, string status)
    {
        json[StatusMember] = status;
        return work.Save(request, json);
    }
}
