using DisEmulator.Calls;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Checks and stores what UpdateReference asks for. A target is found only in this workspace, and a task only in this application.</summary>
internal sealed class Repointing(Editor editor)
{
    private readonly Work _work = editor.Work;
    private readonly Place _place = editor.Place;
    private readonly SecondObjects _others = new(editor);

    public void Apply(string key, JsonObject body)
    {
        var frozen = Published.Find(_work.State, _place, key);
        if (body["targetObject"] is { } target)
        {
            var targetKey = target.Text("key") ?? throw Errors.MissingParameter("targetObject.key");
            Mappings.Set(_work, _place, key, frozen is null ? Schema(key, targetKey) : Frozen.IsTask(frozen) ? Task(frozen, targetKey) : Asset(frozen, targetKey));
        }

        foreach (var child in body.Objects("childReferences"))
        {
            var childKey = child.Text("key") ?? throw Errors.MissingParameter("childReferences.key");
            if (Published.Find(_work.State, _place, childKey)?.Parent != key)
            {
                throw Errors.NotFound($"childReferences.key is '{childKey}', which is no connection of this reference");
            }

            if (child["targetObject"] is { } connection)
            {
                Mappings.Set(_work, _place, childKey, Connection(key, connection.Text("key") ?? throw Errors.MissingParameter("childReferences.targetObject.key")));
            }
        }
    }

    /// <summary>Its connections go to the new data asset's default one, unless they are mapped to one of its others.</summary>
    private JsonObject Asset(Document frozen, string targetKey)
    {
        var target = targetKey == frozen.Key ? frozen : _place.Set(_work.State, ObjectKinds.DataAsset).Find(targetKey) ?? throw Errors.NoSuch("data asset", targetKey);
        if (target != frozen)
        {
            _others.Require("GetDataAsset", target);
        }

        if (target.Type == StorageLocation.AssetType && frozen.Type != StorageLocation.AssetType)
        {
            throw Errors.InvalidParameter($"targetObject is an Object Storage data asset, to which a reference of type {frozen.Type} cannot be mapped.");
        }

        if (targetKey != InUse(frozen.Key))
        {
            var json = target.Read();
            var fallback = targetKey != frozen.Key && json[DataAssetKind.DefaultConnection] is JsonObject connection ? References.Shallow(connection) : null;
            foreach (var child in _place.Set(_work.State, ObjectKinds.DependentObject).ChildrenOf(frozen.Key))
            {
                Mappings.Set(_work, _place, child.Key, fallback);
            }
        }

        return References.Shallow(target.Read());
    }

    private JsonObject Connection(string assetKey, string targetKey)
    {
        var target = _place.Set(_work.State, ObjectKinds.Connection).Find(targetKey) ?? throw Errors.NoSuch("connection", targetKey);
        _others.Require("GetConnection", target);
        return target.Parent == InUse(assetKey)
            ? References.Shallow(target.Read())
            : throw Errors.InvalidParameter($"The connection '{targetKey}' belongs to another data asset than this reference uses. Map the data asset first.");
    }

    private JsonObject? Schema(string key, string targetKey)
    {
        var connection = InUse(DataKeys.ConnectionIn(key)!);
        if (Frozen.SchemaKeyIn(targetKey) != targetKey || (targetKey != key && DataKeys.ConnectionIn(targetKey) != connection))
        {
            throw Errors.InvalidParameter(
                $"targetObject.key must name a schema of the connection in use, as in '{DataKeys.Schema(connection, "NAME")}'. For another connection, map that first.");
        }

        return new() { ["modelType"] = "SCHEMA", ["key"] = targetKey, ["name"] = DataKeys.SchemaIn(targetKey) };
    }

    private JsonObject Task(Document frozen, string targetKey)
    {
        var target = Published.Task(_work.State, _place, targetKey) ?? throw Errors.NoSuch("published task", targetKey);
        if (target.Type != frozen.Type || !Inputs(target).SetEquals(Inputs(frozen)))
        {
            throw Errors.InvalidParameter($"targetObject must be a {frozen.Type} with the same input parameters as {frozen.Identifier}.");
        }

        var inside = Frozen.Reach([target], key => key == frozen.Key ? frozen : Published.Find(_work.State, _place, InUse(key))).Skip(1);
        return inside.Any(used => used.Key == frozen.Key)
            ? throw Errors.InvalidParameter($"targetObject is {target.Identifier}, which runs {frozen.Identifier} and so would run itself.")
            : References.Shallow(target.Read());
    }

    private static HashSet<string?> Inputs(Document task) =>
        [.. task.Read().Objects("parameters").Where(parameter => parameter.Flag("isOutput") != true).Select(parameter => parameter.Text("name"))];

    private string InUse(string key) => Mappings.TargetOf(_work.State, _place, key).Text("key") ?? key;
}
