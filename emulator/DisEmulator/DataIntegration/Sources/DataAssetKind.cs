using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>Data assets. The <c>defaultConnection</c> of a body creates or updates a connection, of which the data asset keeps a copy.</summary>
internal sealed class DataAssetKind() : SourceKind("DataAsset")
{
    public const string DefaultConnection = "defaultConnection";

    /// <summary>Whether a type of data asset takes a type of connection.</summary>
    public bool Takes(string? assetType, string? connectionType) => assetType switch
    {
        "FUSION_APP_DATA_ASSET" => connectionType is "BICC_CONNECTION" or "BIP_CONNECTION",
        "REST_DATA_ASSET" => connectionType is "REST_NO_AUTH_CONNECTION" or "REST_BASIC_AUTH_CONNECTION" or "OAUTH2_CONNECTION",
        _ => connectionType is not null && connectionType == ConnectionTypeOf(assetType),
    };

    public override void Prepare(Draft draft)
    {
        var json = draft.Json;
        json.Remove(DefaultConnection);
        base.Prepare(draft);
        References.MakeShallow(json, Resolvers.In(draft.Work.State, draft.Place.Workspace));
        json.CopyFrom(draft.Old?.Read() ?? [], DefaultConnection);
    }

    public override Document Saved(Draft draft, Document stored)
    {
        if (draft.Sent[DefaultConnection] is not JsonObject sent)
        {
            return stored;
        }

        var body = sent.Copy();
        body["modelType"] ??= ConnectionTypeOf(stored.Type);
        var connection = Existing(draft, body) is { } old ? UpdateConnection(draft, old, body) : CreateConnection(draft, body);
        if (!Takes(stored.Type, connection.Type))
        {
            throw Errors.InvalidParameter($"defaultConnection.modelType is {connection.Type}, which a data asset of type {stored.Type} does not take.");
        }

        var asset = MakeDefault(draft.Editor, draft.Editor.Find(this, draft.Key)!, connection);
        if (sent.Text("key") is { Length: > 0 } placeholder && placeholder != connection.Key)
        {
            var json = asset.Read();
            (json["keyMap"] ??= new JsonObject())[placeholder] ??= connection.Key;
            asset = draft.Work.Save(asset, json);
        }

        return asset;
    }

    /// <summary>Makes a connection the default one of its data asset, or brings the copy of it up to date. No version changes.</summary>
    public Document MakeDefault(Editor editor, Document asset, Document connection)
    {
        var json = asset.Read();
        if (editor.Find(ObjectKinds.Connection, json.Text(DefaultConnection, "key")) is { } former && former.Key != connection.Key)
        {
            Mark(editor.Work, former, isDefault: false);
        }

        var declared = Model.Concrete(asset.Type).Members[DefaultConnection].Model!;
        var whole = Mark(editor.Work, connection, isDefault: true);
        json[DefaultConnection] = new JsonObject().Overlay(whole, declared.ConcreteFor(whole));
        return editor.Work.Transaction.Put(asset with { Json = json.ToUtf8() }, touch: false);
    }

    private static JsonObject Mark(Work work, Document connection, bool isDefault)
    {
        var json = connection.Read();
        if (json.Flag("isDefault") != isDefault)
        {
            json["isDefault"] = isDefault;
            work.Transaction.Put(connection with { Json = json.ToUtf8() }, touch: false);
        }

        return json;
    }

    /// <summary>The connection that an update means: the one of its key, or without a key the present default.</summary>
    private static Document? Existing(Draft draft, JsonObject body)
    {
        var (present, key) = (draft.Json.Text(DefaultConnection, "key"), body.Text("key"));
        if (draft.Old is null || draft.Editor.Find(ObjectKinds.Connection, key ?? present) is not { } found)
        {
            return null;
        }

        // The gate decided the call for the data asset, which covers no connection but its default one.
        var others = new SecondObjects(draft.Editor);
        if (found.Key == present)
        {
            others.RequirePart("UpdateConnection", found);
        }

        return found.Key == present || (found.Parent == draft.Key && others.Admit("UpdateConnection", found))
            ? found
            : throw Errors.NotFound($"defaultConnection.key is '{key}', which is no connection of this data asset that the caller may update");
    }

    private static Document UpdateConnection(Draft draft, Document old, JsonObject body)
    {
        // The data asset's own objectVersion guards the call.
        body.Remove("objectVersion");
        return draft.Editor.Update(ObjectKinds.Connection, old, Under(draft, body));
    }

    private static Document CreateConnection(Draft draft, JsonObject body)
    {
        body["name"] ??= "Default Connection";
        body["identifier"] ??= Names.IdentifierFor(body.Text("name")!);
        var key = draft.HasChosenKey && Guid.TryParseExact(body.Text("key"), "D", out _) && draft.Editor.Find(ObjectKinds.Connection, body.Text("key")) is null
            ? body.Text("key")
            : null;
        var connection = draft.Editor.Create(ObjectKinds.Connection, Under(draft, body), key);
        if (draft.Old is not null)
        {
            new SecondObjects(draft.Editor).Require("CreateConnection", connection);
        }

        return connection;
    }

    private static JsonObject Under(Draft draft, JsonObject body)
    {
        var registry = (body["registryMetadata"] as JsonObject ?? []).Copy();
        registry["aggregatorKey"] = draft.Key;
        body["registryMetadata"] = registry;
        return body;
    }

    private string? ConnectionTypeOf(string? assetType) =>
        Model.Concrete(assetType).Members.GetValueOrDefault(DefaultConnection)?.Model!.DiscriminatorValue;
}
