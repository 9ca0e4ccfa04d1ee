using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>Creates, updates and deletes objects in one place for one author, with the rules that all kinds share.</summary>
internal sealed record Editor(Work Work, Place Place, Caller Author)
{
    private const int Stored = 8;

    public static Editor Of(Call call) => new(call, Place.Of(call), call.Caller);

    public Document? Find(ObjectKind kind, string? key) => Place.Set(Work.State, kind).Find(key);

    /// <param name="kind">What to make.</param>
    /// <param name="body">As its Create operation takes it, already valid. A key in it is only a placeholder.</param>
    /// <param name="key">Chosen by a scenario or an import; otherwise a new one is made.</param>
    public Document Create(ObjectKind kind, JsonObject body, string? key = null)
    {
        var hasChosenKey = key is not null;
        key ??= Work.Transaction.Ids.Key();
        var model = kind.Model.ConcreteFor(body);
        var json = new JsonObject { ["key"] = key }.Overlay(body, model);
        json["key"] = key;
        json.Remove("metadata");
        (string Member, JsonNode? Value)[] assigned =
        [
            ("modelType", body.Text("modelType") ?? kind.ModelType),
            ("modelVersion", body.Text("modelVersion") ?? kind.ModelVersion),
            ("objectStatus", Stored),
            ("objectVersion", 1),
            ("keyMap", body.Text("key") is { Length: > 0 } placeholder ? new JsonObject { [placeholder] = key } : null),
        ];
        foreach (var (member, value) in assigned.Where(entry => model.HasMember(entry.Member)))
        {
            json.Set(member, value);
        }

        return Store(new Draft { Editor = this, Kind = kind, Key = key, Sent = body, Json = json, Hidden = [], HasChosenKey = hasChosenKey });
    }

    /// <summary>A member that the body leaves out keeps its value.</summary>
    public Document Update(ObjectKind kind, Document old, JsonObject body)
    {
        var before = old.Read();
        var version = before.Integer("objectVersion");
        if (version is not null && body.Integer("objectVersion") is { } sent && sent != version)
        {
            throw Errors.Conflict($"objectVersion is {sent}, but the {kind.Noun} is at version {version}. Read it again, and send that version.");
        }

        if (kind.Model.Discriminator is not null && body.Text("modelType") is { } type && type != old.Type)
        {
            throw Errors.InvalidParameter($"modelType cannot change from {old.Type} to {type}.");
        }

        var json = before.Copy();
        json.Overlay(body, kind.Model.ConcreteFor(before)).CopyFrom(before, "key", "modelType", "objectStatus", "metadata");
        json.Remove("keyMap");
        json.Set("objectVersion", version + 1);
        return Store(new Draft { Editor = this, Kind = kind, Key = old.Key, Sent = body, Json = json, Hidden = old.ReadHidden(), Old = old });
    }

    /// <summary>Removes an object with all that it holds.</summary>
    public void Delete(ObjectKind kind, Document document)
    {
        List<(ObjectKind Kind, Document Document)> doomed = [(kind, document)];
        for (var i = 0; i < doomed.Count; i++)
        {
            doomed.AddRange(Family.Children(Work.State, doomed[i].Document));
        }

        var others = new SecondObjects(this);
        var byRole = doomed.Skip(1).Select(one => one.Document).ToLookup(child => child.Kind == ObjectKinds.Connection.Name && ConnectionKind.IsDefault(child));
        others.RequireEach("Delete", byRole[false]);
        foreach (var connection in byRole[true])
        {
            others.RequirePart("DeleteConnection", connection);
        }

        foreach (var one in doomed)
        {
            one.Kind.Deleting(this, one.Document);
            Work.Transaction.Remove(one.Document);
        }
    }

    private Document Store(Draft draft)
    {
        var (kind, json) = (draft.Kind, draft.Json);
        draft.Parent = Family.ParentFor(draft);
        kind.Prepare(draft);
        var parentKey = draft.Parent?.Key ?? draft.Old?.Parent ?? "";
        Names.Check(draft, parentKey);
        if (kind.Model.HasMember("metadata"))
        {
            Metadata.Stamp(draft);
        }

        var document = draft.Old ?? new Document
        {
            Kind = kind.Name,
            Scope = Place.ScopeOf(kind),
            Key = draft.Key,
            TenancyId = Place.Workspace.TenancyId,
            CreatedBy = Author.Id,
            Json = default,
        };
        var stored = Work.Save(document with { Parent = parentKey }, json, draft.Hidden);
        if (draft.Old is not null)
        {
            Metadata.RefreshChildren(Work, draft.Old, stored);
        }

        return kind.Saved(draft, stored);
    }
}
