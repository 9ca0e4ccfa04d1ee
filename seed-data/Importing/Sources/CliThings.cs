using System.Text.Json;
using System.Text.RegularExpressions;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Finds the things in what the OCI CLI prints for a list or a get, with or without <c>--query</c>.</summary>
internal sealed partial class CliThings(string file, ImportNotes notes)
{
    // The CLI's own, those of some of its lists, and PowerShell's around an array.
    private static readonly string[] _envelopes = ["data", "items", "resources", "value"];

    public List<Thing> Read(JsonElement json)
    {
        List<Thing> things = [.. In(json, isListed: false)];
        return [.. things, .. things.SelectMany(MembershipByFileName)];
    }

    private IEnumerable<Thing> In(JsonElement json, bool isListed)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            return json.Items().SelectMany(item => In(item, isListed: true));
        }

        var thing = new Thing(json, file) { IsListed = isListed };
        if (thing.Kind.Length > 0)
        {
            return [thing];
        }

        if (!isListed && thing.Text("data") is { } name && NameRule.Identity.FaultOf(name) is null)
        {
            return [new Thing(json, file, ThingKinds.Namespace).With("namespace", name)];
        }

        if (Array.Find(_envelopes, envelope => thing[envelope].ValueKind is JsonValueKind.Array or JsonValueKind.Object) is { } inner)
        {
            NoteIfCut(thing, thing[inner]);
            return In(thing[inner], isListed);
        }

        NoteUnread(json, thing);
        return [];
    }

    private void NoteIfCut(Thing envelope, JsonElement content)
    {
        var hasNextPage = (envelope.Text("opcnextpage") ?? envelope.Parts("headers").FirstOrDefault()?.Text("opcnextpage")) is not null;
        if (hasNextPage || (envelope["totalresults"] is { ValueKind: JsonValueKind.Number } total && total.GetDouble() > content.Items().Count()))
        {
            notes.Warn("These files hold one page of a longer list, so a deny or its members may be missing; list with `--all`", Wording.Quote(file));
        }
    }

    private void NoteUnread(JsonElement json, Thing thing)
    {
        if (ThingKinds.TypeOf(thing.Ocid) is { } type)
        {
            notes.Note("A scenario has no place for resources of these types, so they are left out", Wording.Quote(type));
        }
        else if (json.IsGiven() && !thing["totalresults"].IsGiven())
        {
            notes.Warn("These files hold something that could not be recognised, and is left out; if `--query` dropped `id`, list again without it", Wording.Quote(file));
        }
    }

    /// <summary><c>group list-users</c> and <c>user list-groups</c> do not print whose list it is, so the file's name must hold that OCID.</summary>
    private IEnumerable<Thing> MembershipByFileName(Thing thing) =>
        OwnerInName().Match(Path.GetFileName(file)) is { Success: true, Value: var owner } && thing.Kind is ThingKinds.User or ThingKinds.Group
        && ThingKinds.TypeOf(owner) is var ownerKind && ownerKind != thing.Kind
            ? [new Thing(default, file, ThingKinds.Membership).With($"{ownerKind}id", owner).With($"{thing.Kind}id", thing.Key)]
            : [];

    [GeneratedRegex(@"ocid1\.(group|user)\.[a-z0-9]+\.\.[a-z0-9]+")]
    private static partial Regex OwnerInName();
}
