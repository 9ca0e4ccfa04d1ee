using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.Patches;

/// <summary>The net change to each task after one patch and up to another: what a copy that has the first would get from a refresh.</summary>
internal static class PatchChanges
{
    public static Reply List(Call call)
    {
        var patches = Place.Of(call).Set(call.State, ObjectKinds.Patch);
        long? Bound(string parameter) =>
            call.QueryValue(parameter) is { } key ? (patches.Find(key) ?? throw Errors.NoSuch("patch", key)).Sequence : null;
        var (since, to) = (Bound("sincePatch") ?? 0, Bound("toPatch") ?? long.MaxValue);
        var isByUpdate = call.QueryEnum("sortBy") == "TIME_UPDATED";
        var changes =
            from patch in patches.All
            where patch.State == "SUCCESSFUL" && patch.Sequence > since && patch.Sequence <= to
            let json = patch.Read()
            from entry in json.Objects("patchObjectMetadata").Concat(json.Objects("dependentObjectMetadata"))
            where entry["type"] is not null
            group (Entry: entry, patch.Sequence) by entry.Text("key") into history
            let existed = history.First().Entry.Text("action") != "CREATED"
            let exists = history.Last().Entry.Text("action") != "DELETED"
            where existed || exists
            orderby (isByUpdate ? history.Last() : history.First()).Sequence
            select history.Last().Entry.Copy().Overlay(new() { ["action"] = !existed ? "CREATED" : exists ? "UPDATED" : "DELETED" });
        return DerivedListing.Of(call, changes);
    }
}
