using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>Gives the parts of an object their keys, and tells the caller in <c>keyMap</c> which placeholder became which key.</summary>
internal static class InnerKeys
{
    private static readonly HashSet<string> _alwaysKeyed =
    [
        "nodes", "operator", "inputLinks", "outputLinks", "inputPorts", "outputPorts", "parameters", "variables", "signatures", "typedExpressions",
        "authConfig",
    ];

    public static void Assign(Draft draft)
    {
        var (json, ids) = (draft.Json, draft.Work.Transaction.Ids);
        var parts = References.Outermost(json).ToLookup(part => References.Of(part) is null);
        var map = new Dictionary<string, string>();

        // Terraform manages REST tasks, and would see every key that it sent and did not get back as drift.
        if (json.Text("modelType") != "REST_TASK")
        {
            foreach (var key in parts[true].Select(part => part.Json.Text("key")).OfType<string>().Where(IsPlaceholder).Distinct())
            {
                map[key] = ids.Key();
            }
        }

        if (draft.Old is null && draft.Sent.Text("key") is { Length: > 0 } own && own != draft.Key)
        {
            map.TryAdd(own, draft.Key);
        }

        foreach (var reference in parts[false])
        {
            map.Remove(reference.Json.Text("key")!);
        }

        if (map.Count > 0)
        {
            References.RewriteKeys(json, map);
            Report(draft, map);
        }

        // A second walk, so that a part's owner has its key by the time the part is reached.
        foreach (var part in References.Outermost(json).Where(part => References.Of(part) is null))
        {
            Complete(part, ids);
        }
    }

    /// <summary>Adds pairs to the object's <c>keyMap</c>, if its model has one.</summary>
    public static void Report(Draft draft, IEnumerable<KeyValuePair<string, string>> pairs)
    {
        if (draft.Kind.Model.HasMember("keyMap"))
        {
            var keyMap = (draft.Json["keyMap"] ??= new JsonObject()).AsObject();
            foreach (var (placeholder, key) in pairs)
            {
                keyMap[placeholder] ??= key;
            }
        }
    }

    // A UUID is kept, so that an object that is read and sent back keeps its keys. A path names data or a built-in type.
    private static bool IsPlaceholder(string key) => key.Length > 0 && !Guid.TryParseExact(key, "D", out _) && !key.AsSpan().ContainsAny('/', ':');

    private static void Complete(Part part, IdSource ids)
    {
        var isKeyed = _alwaysKeyed.Contains(part.Member) || part.Json.Objects("nodes").Any();
        if (isKeyed && string.IsNullOrEmpty(part.Json.Text("key")))
        {
            part.Json["key"] = ids.Key();
        }

        if (isKeyed || part.Member == "configValues")
        {
            part.Json["parentRef"] ??= new JsonObject { ["parent"] = part.Owner.Text("key") };
        }

        if (part.Member == "nodes")
        {
            part.Json["modelType"] ??= "FLOW_NODE";
        }

        if (part.Json["modelVersion"] is null && VersionOf(part.Json.Text("modelType")) is { } version)
        {
            part.Json["modelVersion"] = version;
        }
    }

    // As the service's exports have them.
    private static string? VersionOf(string? modelType) => modelType switch
    {
        "FLOW_NODE" or "INPUT_LINK" or "OUTPUT_LINK" => "20211031",
        "START_OPERATOR" or "END_OPERATOR" => "20220523",
        "TASK_OPERATOR" => "20210408",
        "PARAMETER" => "20210705",
        _ => null,
    };
}
