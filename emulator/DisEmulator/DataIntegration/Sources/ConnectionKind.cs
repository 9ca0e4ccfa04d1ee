using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>Connections. The first of a data asset is its default one, which stays with it.</summary>
internal sealed class ConnectionKind() : SourceKind("Connection")
{
    private const string PasswordMark = "hasPassword";

    /// <summary>Whether it was given a password. Only that fact is kept.</summary>
    public static bool HasPassword(Document connection) => connection.ReadHidden().Flag(PasswordMark) == true;

    public override string? ParentNamedIn(JsonObject body) =>
        AggregatorKey(body) ?? (body.Text("parentRef", "parent") is { Length: > 0 } key ? key : null);

    public override void Prepare(Draft draft)
    {
        var (json, asset) = (draft.Json, draft.Parent!);
        if (draft.Sent["password"] is not null && draft.Sent["passwordSecret"] is null)
        {
            json.Remove("passwordSecret");
        }

        base.Prepare(draft);
        if (Credentials.HasPassword(draft.Sent))
        {
            draft.Hidden[PasswordMark] = true;
        }

        if (draft.Old is { } old && old.Parent != asset.Key && IsDefault(old))
        {
            throw Errors.Conflict("The default connection of a data asset cannot move. Make another one the default first.");
        }

        var present = asset.Read().Text(DataAssetKind.DefaultConnection, "key");
        json["isDefault"] = present is null
            ? draft.Sent.Flag("isDefault") != false && ObjectKinds.DataAsset.Takes(asset.Type, json.Text("modelType"))
            : present == draft.Key;
        json["parentRef"] = new JsonObject { ["parent"] = asset.Key };
    }

    public override Document Saved(Draft draft, Document stored)
    {
        if (IsDefault(stored))
        {
            ObjectKinds.DataAsset.MakeDefault(draft.Editor, draft.Parent!, stored);
        }

        return stored;
    }

    public override void Deleting(Editor editor, Document document)
    {
        if (IsDefault(document) && editor.Find(ObjectKinds.DataAsset, document.Parent) is not null)
        {
            throw Errors.Conflict("The default connection of a data asset cannot be deleted. Make another one the default, or delete the data asset.");
        }
    }

    public static bool IsDefault(Document connection) => connection.Read().Flag("isDefault") == true;
}
