using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Design.Validation;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Puts back what was published to an application, as it was frozen, whatever has become of the designs since.</summary>
internal static class ApplicationContent
{
    public static Document Freeze(Editor editor, JsonObject json)
    {
        var (path, own) = (json.Text(Parcel.NamePath) ?? "", Frozen.PathOf([json.Text("name")!]));
        json.Remove(Parcel.NamePath);
        string[] containers = path.Length > own.Length && path.EndsWith(own, StringComparison.Ordinal) ? [path[1..^own.Length]] : [];
        var frozen = Frozen.Of(Credentials.Remove(json), containers);
        return editor.Work.Transaction.Put(frozen with { Scope = editor.Place.ApplicationScope, TenancyId = editor.Place.Workspace.TenancyId });
    }

    /// <summary>Refuses what a patch would have refused, and restores the repointed references.</summary>
    public static void Settle(Editor editor, Arrival application, IReadOnlyList<Arrival> content, IReadOnlyDictionary<string, string> keys)
    {
        var (work, place) = (editor.Work, editor.Place);
        if (content.Any(arrival => arrival.IsWritten && arrival.Parcel.IsFrozen))
        {
            CheckTasks(work.State, place);
            var current = editor.Find(ObjectKinds.Application, application.Key)!;
            var json = current.Read();
            json["applicationVersion"] = json.Integer("applicationVersion") + 1;
            json["timePatched"] = work.Now.ToWire();
            work.Save(current, json);
        }

        try
        {
            Repoint(editor, application.IsWritten ? application.Parcel.Json[Parcel.ReferenceTargets] as JsonObject ?? [] : [], keys);
        }
        catch (ServiceException e)
        {
            throw Errors.InvalidParameter($"A repointed reference of the {application.Parcel} cannot be restored: {e.Cause ?? e.Message}");
        }
    }

    /// <summary>As UpdateReference would: data assets first, then their connections, then the schemas of those.</summary>
    private static void Repoint(Editor editor, JsonObject targets, IReadOnlyDictionary<string, string> keys)
    {
        string Here(string key) => keys.GetValueOrDefault(key) ?? DataKeys.WithConnection(key, keys);
        var repointing = new Repointing(editor);
        if (targets.Count > 0)
        {
            new SecondObjects(editor).Require("UpdateReference", editor.Place.Application!);
        }

        var mappings =
            from entry in targets
            let frozen = Published.Find(editor.Work.State, editor.Place, Here(entry.Key))
            where frozen is null ? Frozen.SchemaKeyIn(entry.Key) == entry.Key : Frozen.IsTask(frozen) || Frozen.IsSource(frozen)
            orderby frozen is null, frozen?.Parent.Length
            select (Here(entry.Key), frozen?.Parent, Here(entry.Value.Text("key") ?? ""));
        foreach (var (key, asset, target) in mappings)
        {
            var change = new JsonObject { ["key"] = key, ["targetObject"] = new JsonObject { ["key"] = target } };
            var (reference, body) = string.IsNullOrEmpty(asset) ? (key, change) : (asset, new JsonObject { ["childReferences"] = new JsonArray(change) });
            repointing.Apply(reference, body);
        }
    }

    private static void CheckTasks(StoreState state, Place place)
    {
        foreach (var task in place.Set(state, ObjectKinds.PublishedObject).All)
        {
            var findings = Structure.Check(ObjectKinds.Task, task.Read(), reference => Published.Find(state, place, reference.Key)?.Read());
            if (findings.FirstOrDefault(finding => finding.StopsPublishing) is { } fault)
            {
                throw Errors.InvalidParameter($"The task {task.Identifier} cannot be published in {place.Application!.Identifier}: {fault.Message}");
            }
        }
    }
}
