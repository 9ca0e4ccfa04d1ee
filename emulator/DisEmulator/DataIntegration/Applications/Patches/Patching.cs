using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.Patches;

/// <summary>Takes a patch through its states, and changes the application at the last of them.</summary>
internal static class Patching
{
    private const string StartJob = "patch.start";
    private const string FinishJob = "patch.finish";
    private const string Author = "author";

    public static void Register(Handlers handlers)
    {
        handlers.AddJob(StartJob, Start);
        handlers.AddJob(FinishJob, Finish);
    }

    public static void Queue(Work work, Document patch) => Agenda.Plan(work, StartJob, patch, work.Now + work.Paced(TimeSpan.FromSeconds(1)));

    /// <summary>Refuses a new patch whose author may not read what it publishes, or delete the task schedules that go with what it unpublishes.</summary>
    public static void Decide(Draft patch, string type, IReadOnlyList<string> keys)
    {
        var (state, others) = (patch.Work.State, new SecondObjects(patch.Editor));
        if (type == "PUBLISH")
        {
            Publishing.RequireReadable(patch.Editor, keys.Select(key => patch.Editor.Find(ObjectKinds.Task, key)).OfType<Document>());
        }
        else
        {
            others.RequireEach("Delete", TaskSchedulesOf(state, keys.Select(key => Published.Task(state, patch.Place, key)).OfType<Document>()));
        }

        patch.Hidden.Set(Author, others.AreDecided ? Requester.ToJson(patch.Editor.Author) : null);
    }

    /// <summary>The entries of objects that are about to be stored in an application.</summary>
    public static IEnumerable<JsonObject> Entries(StoreState state, Place place, IEnumerable<Document> objects) =>
        objects.Select(frozen => Frozen.Entry(frozen, Published.Find(state, place, frozen.Key) is null ? "CREATED" : "UPDATED"));

    private static void Start(Work work, JsonObject job)
    {
        if (ObjectKinds.Patch.SubjectOf(work, job) is var (_, patch))
        {
            var json = patch.Read();
            json["patchStatus"] = "IN_PROGRESS";
            Agenda.Plan(work, FinishJob, work.Save(patch, json), work.Now + work.Paced(TimeSpan.FromSeconds(2)));
        }
    }

    private static void Finish(Work work, JsonObject job)
    {
        if (ObjectKinds.Patch.SubjectOf(work, job) is not var (place, patch))
        {
            return;
        }

        var (state, json, keys) = (work.State, patch.Read(), patch.ReadHidden().Texts("objectKeys").ToList());
        var plan = json.Text("patchType") switch
        {
            "PUBLISH" => Publishing.Publish(state, place, keys),
            "UNPUBLISH" => Publishing.Unpublish(state, place, keys),
            _ => Refreshing.Plan(state, place),
        };

        if (Refusal(work, place, patch, plan) is { } refusal)
        {
            plan = new PatchPlan { Errors = { [patch.Key] = refusal } };
        }

        foreach (var task in plan.Removed.Where(task => ActiveRuns.OfTask(state, place, task.Key)))
        {
            plan.Errors.TryAdd(task.Key, $"The task {task.Identifier} cannot be unpublished while it is running.");
        }

        json["patchObjectMetadata"] = Entries(state, place, plan.Tasks).Concat(plan.Removed.Select(task => Frozen.Entry(task, "DELETED"))).ToJsonArray();
        json["patchStatus"] = plan.Errors.Count > 0 ? "FAILED" : "SUCCESSFUL";
        if (plan.Errors.Count > 0)
        {
            json["errorMessages"] = plan.Errors.ToJsonObject();
        }
        else
        {
            var swept = Apply(work, place, plan);
            json["dependentObjectMetadata"] = Entries(state, place, plan.Dependencies).Concat(swept.Select(gone => Frozen.Entry(gone, "DELETED"))).ToJsonArray();
            json.CopyFrom(Advance(work, place.Application!, patch, plan), "applicationVersion", "timePatched");
        }

        work.Save(patch, json);
    }

    // Tasks may have come to refer to other objects while the patch was queued, and only now is it known what a refresh removes.
    private static string? Refusal(Work work, Place place, Document patch, PatchPlan plan)
    {
        if (patch.ReadHidden()[Author] is not { } author)
        {
            return null;
        }

        var others = new SecondObjects(new Editor(work, place, Requester.FromJson(author)), isRepeat: true);
        try
        {
            others.RequireEach("Get", plan.Source is null ? Publishing.Designs(work.State, place, plan.Tasks.Concat(plan.Dependencies)) : []);
            others.RequireEach("Delete", TaskSchedulesOf(work.State, plan.Removed));
            return null;
        }
        catch (ServiceException e)
        {
            return $"{e.Code}: {e.Message}";
        }
    }

    private static IEnumerable<Document> TaskSchedulesOf(StoreState state, IEnumerable<Document> tasks) =>
        tasks.SelectMany(task => Family.Children(state, task)).Select(child => child.Document);

    /// <returns>The dependent objects that nothing uses any more, and that are gone.</returns>
    private static List<Document> Apply(Work work, Place place, PatchPlan plan)
    {
        var mayOrphan = plan.Removed.Count > 0;
        foreach (var frozen in plan.Dependencies.Concat(plan.Tasks))
        {
            var old = Published.Find(work.State, place, frozen.Key);
            var stored = work.Transaction.Put(frozen with { Scope = place.ApplicationScope, TenancyId = place.Workspace.TenancyId, Created = default });
            if (old is not null)
            {
                mayOrphan |= !old.Hidden.Span.SequenceEqual(frozen.Hidden.Span);
                Metadata.RefreshChildren(work, old, stored);
            }
        }

        foreach (var gone in plan.Removed.SelectMany(task => Family.Children(work.State, task).Select(child => child.Document).Append(task)))
        {
            Agenda.Cancel(work, gone);
            work.Transaction.Remove(gone);
        }

        if (!mayOrphan)
        {
            return [];
        }

        var used = Frozen.Reach(place.Set(work.State, ObjectKinds.PublishedObject).All, key => Published.Find(work.State, place, key));
        var orphans = place.Set(work.State, ObjectKinds.DependentObject).All.ExceptBy(used.Select(frozen => frozen.Key), frozen => frozen.Key).ToList();
        orphans.ForEach(work.Transaction.Remove);
        Mappings.KeepOnlyFor(work, place, used);
        return orphans;
    }

    // Its objectVersion stays, since a client that patches an application and then updates it sends the version that it last read.
    private static JsonObject Advance(Work work, Document application, Document patch, PatchPlan plan)
    {
        var (json, hidden) = (application.Read(), application.ReadHidden());
        json["applicationVersion"] = json.Integer("applicationVersion") + 1;
        json["timePatched"] = work.Now.ToWire();
        json.Set("sourceApplicationInfo", plan.Source ?? json["sourceApplicationInfo"]?.DeepClone());
        hidden[CopySource.LastPatch] = patch.Key;
        work.Save(application, json, hidden);
        return json;
    }
}
