using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>Counts what a workspace or a container holds. The API has no type for pipelines, so they are not counted.</summary>
internal static class CountStatistics
{
    private static ObjectKind[] Counted =>
    [
        ObjectKinds.Project, ObjectKinds.Folder, ObjectKinds.DataFlow, ObjectKinds.DataAsset, ObjectKinds.Connection, ObjectKinds.Task,
        ObjectKinds.Application, ObjectKinds.FunctionLibrary, ObjectKinds.UserDefinedFunction,
    ];

    private static ObjectKind[] Containers => [ObjectKinds.Project, ObjectKinds.Folder, ObjectKinds.FunctionLibrary, ObjectKinds.DataAsset];

    public static void Register(Handlers handlers) => handlers.Add("GetCountStatistic", Get);

    public static JsonObject OfChildren(StoreState state, Document container) => Under(state, [container]);

    private static Reply Get(Call call)
    {
        var (state, workspace, key) = (call.State, Workspace.Of(call), call.Path("countStatisticKey"));
        if (key == workspace.Key)
        {
            return Reply.Of(Statistic(Counted, kind => state.Set(kind.Name, key).Count));
        }

        List<Document> tree = [Containers.Select(kind => state.Find(kind.Name, workspace.Key, key)).FirstOrDefault(found => found is not null)
            ?? throw Errors.NoSuch("project, folder, function library or data asset", key)];
        for (var i = 0; i < tree.Count; i++)
        {
            var parent = tree[i];
            tree.AddRange(Containers.SelectMany(kind => state.Set(kind.Name, workspace.Key).ChildrenOf(parent.Key)));
        }

        return Reply.Of(Under(state, tree));
    }

    private static JsonObject Under(StoreState state, List<Document> parents) => Statistic(
        Counted.Where(kind => parents.Exists(parent => kind.Parents.Contains(parent.Kind))),
        kind => parents.Sum(parent => state.Set(kind.Name, parent.Scope).ChildrenOf(parent.Key).Count));

    private static JsonObject Statistic(IEnumerable<ObjectKind> kinds, Func<ObjectKind, int> count) => new()
    {
        ["objectTypeCountList"] = kinds
            .Select(kind => new JsonObject { ["objectType"] = Names.IdentifierFor(kind.Noun), ["objectCount"] = count(kind) })
            .ToJsonArray(),
    };
}
