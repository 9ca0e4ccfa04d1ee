using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.Identity.Tagging;
using DisEmulator.ObjectStorage;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>The tenancies as they are now, as a scenario. Their documents go through the same import as the cloud's lists.</summary>
internal static class ScenarioExport
{
    private static readonly Dictionary<string, string> _kinds = new()
    {
        [IdentityKinds.Tenancy] = ThingKinds.Tenancy,
        [IdentityKinds.Compartment] = ThingKinds.Compartment,
        [IdentityKinds.Group] = ThingKinds.Group,
        [IdentityKinds.User] = ThingKinds.User,
        [IdentityKinds.Membership] = ThingKinds.Membership,
        [IdentityKinds.DynamicGroup] = ThingKinds.DynamicGroup,
        [IdentityKinds.NetworkSource] = ThingKinds.NetworkSource,
        [IdentityKinds.CallingResource] = ThingKinds.Resource,
        [IdentityKinds.Policy] = ThingKinds.Policy,
        [TagDefinitions.NamespaceKind] = ThingKinds.TagNamespace,
        [TagDefinitions.TagKind] = ThingKinds.Tag,
        [TagDefinitions.DefaultKind] = ThingKinds.TagDefault,
        [Subnets.Kind] = ThingKinds.Subnet,
        [VaultSecrets.Kind] = ThingKinds.Secret,
        [Bucket.Kind] = ThingKinds.Bucket,
        [Workspace.Kind] = ThingKinds.Workspace,
    };

    public static JsonObject Of(ControlRequest request)
    {
        var (state, notes) = (request.State, new ImportNotes());
        var documents = _kinds.Keys.SelectMany(kind => state.Set(kind).All).OrderBy(document => document.Sequence).ToLookup(document => document.TenancyId);
        var ownKeys = Profile.All(state).Where(profile => profile.PrivateKey is null).DistinctBy(profile => profile.User.Key).ToDictionary(
            profile => profile.User.Key, profile => state.Set(IdentityKinds.ApiKey).Find($"{profile.Tenancy.Key}/{profile.User.Key}/{profile.Fingerprint}")?.Read().Text("keyValue"));
        List<Inventory> tenancies = [];
        foreach (var tenancy in state.Set(IdentityKinds.Tenancy).All.Where(tenancy => request.Scope.Covers(tenancy.Key)).OrderBy(tenancy => tenancy.Sequence))
        {
            if (state.Set(Database.Kind, tenancy.Key).Count > 0 || StoredMock.In(state, tenancy.Key).Any())
            {
                notes.Note("The databases and mocks of these tenancies are left out", Wording.Quote(tenancy.Name));
            }

            IEnumerable<Thing> things =
            [
                .. documents[tenancy.Key].Select(document => ThingOf(document, _kinds[document.Kind]).With("publickey", ownKeys.GetValueOrDefault(document.Key))),
                .. Domains.Of(state, tenancy).Select(domain => ThingOf(domain, ThingKinds.Domain)),
                new Thing(default, tenancy.Name, ThingKinds.Namespace).With("namespace", Tenancies.NamespaceOf(tenancy)),
            ];
            tenancies.Add(new Inventory(tenancy.Key, [.. things]) { IsWhole = true });
        }

        try
        {
            var made = ScenarioImport.Of(tenancies, notes);
            return new JsonObject
            {
                ["scenario"] = made.Scenario,
                ["notes"] = made.Notes.Select(note => new JsonObject { ["isWarning"] = note.IsWarning, ["text"] = note.Text }).ToJsonArray(),
            };
        }
        catch (ScenarioException refusal)
        {
            throw Errors.IncorrectState($"The tenancies do not fit into a scenario. {refusal.Message}");
        }
    }

    // The import reads only the members that it knows, so nothing else of what is hidden gets out.
    private static Thing ThingOf(Document document, string kind)
    {
        var isMember = kind is ThingKinds.User or ThingKinds.Group or ThingKinds.DynamicGroup;
        var json = document.ReadHidden().Overlay(document.Read());
        json["id"] = document.Key;
        json["compartmentId"] ??= document.Parent;
        return new Thing(JsonElement.Parse(json.ToUtf8()), "the emulator", kind) { Source = ThingSource.State }
            .With("name", kind == ThingKinds.Membership ? null : document.Name)
            .With("createdby", document.CreatedBy)
            .With("domainname", isMember ? document.Domain() : null);
    }
}
