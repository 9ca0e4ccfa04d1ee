using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>How one object names another: by an inner object with its key, or by a path that starts with a connection's key.</summary>
internal static class References
{
    public const int ShallowStatus = 1;

    private const int MaxExpandedDepth = 8;
    private const int MaxExpandedBytes = 50_000_000;

    private static readonly HashSet<string> _keyMembers =
    [
        "key", "parent", "rootDocId", "aggregatorKey", "fromLink", "toLinks", "port", "scope", "parameterValue", "refValue", "shapeId",
        "type", "wrappedType", "elementType", "defaultConnection", "sourceTypedObject", "targetTypedObject", "sourceScope", "targetScope",
        "referenceObject",
    ];

    /// <summary>The stored objects that this one refers to directly, each once. Its parent is not among them.</summary>
    public static IReadOnlyList<ObjectReference> In(JsonObject json) =>
    [
        .. Outermost(json)
            .Select(part => Of(part) ?? (DataKeys.ConnectionIn(part.Json.Text("key")) is { } key ? new ObjectReference(ObjectKinds.Connection, key) : null))
            .OfType<ObjectReference>()
            .Distinct(),
    ];

    /// <summary>The kind that stores objects of a <c>modelType</c>, among design objects, data assets and connections.</summary>
    public static ObjectKind? KindOf(string? modelType) => modelType switch
    {
        null => null,
        "USER_PROJECT" => ObjectKinds.Project,
        "FOLDER" => ObjectKinds.Folder,
        "DATA_FLOW" => ObjectKinds.DataFlow,
        "PIPELINE" => ObjectKinds.Pipeline,
        "FUNCTION_LIBRARY" => ObjectKinds.FunctionLibrary,
        "DIS_USER_DEFINED_FUNCTION" => ObjectKinds.UserDefinedFunction,
        _ when modelType.EndsWith("_TASK", StringComparison.Ordinal) => ObjectKinds.Task,
        _ when modelType.EndsWith("_DATA_ASSET", StringComparison.Ordinal) => ObjectKinds.DataAsset,
        _ when modelType.EndsWith("_CONNECTION", StringComparison.Ordinal) => ObjectKinds.Connection,
        _ => null,
    };

    /// <summary>What a member such as a task's <c>dataFlow</c> stands for: itself if it holds its own nodes, else the object that it names.</summary>
    public static JsonObject? Follow(JsonNode? member, ObjectKind kind, Resolver resolve) =>
        member is not JsonObject json ? null
        : HasNodes(json) ? json
        : json.Text("key") is { } key ? resolve(new ObjectReference(kind, key))
        : null;

    /// <summary>Replaces keys in place wherever a key can stand, also at the head of a path. Names, expressions and values are left alone.</summary>
    public static JsonObject RewriteKeys(JsonObject json, IReadOnlyDictionary<string, string> map)
    {
        string Rewritten(string key) => map.TryGetValue(key, out var other) ? other : DataKeys.WithConnection(key, map);

        foreach (var one in Parts.Of(json).Select(part => part.Json).Prepend(json))
        {
            for (var i = 0; i < one.Count; i++)
            {
                var (name, value) = one.GetAt(i);
                if (name is "typedObjectMap" or "targetFieldMapSummary" && value is JsonObject byKey)
                {
                    var entries = byKey.ToList();
                    byKey.Clear();
                    entries.ForEach(entry => byKey[Rewritten(entry.Key)] = entry.Value);
                }
                else if (_keyMembers.Contains(name) && value.Text() is { } key)
                {
                    one.SetAt(i, Rewritten(key));
                }
                else if (name == "toLinks" && value is JsonArray)
                {
                    one.SetAt(i, value.Texts().Select(Rewritten).ToJsonArray());
                }
            }
        }

        return json;
    }

    /// <summary>A reference to a stored object, as the service writes one.</summary>
    public static JsonObject Shallow(JsonObject whole)
    {
        var shallow = new JsonObject().CopyFrom(whole, "modelType", "key", "modelVersion", "name", "identifier");
        shallow["objectVersion"] = 1;
        shallow["objectStatus"] = ShallowStatus;
        string[] lists = whole.Text("modelType") switch
        {
            "DATA_FLOW" or "PIPELINE" => ["nodes", "parameters"],
            var type when KindOf(type) == ObjectKinds.Task => ["inputPorts", "outputPorts", "parameters"],
            _ => [],
        };
        Array.ForEach(lists, name => shallow[name] = new JsonArray());
        return shallow;
    }

    /// <summary>Cuts each stored object inside this one down to a reference, in place. What does not resolve stays as it is.</summary>
    public static JsonObject MakeShallow(JsonObject json, Resolver resolve)
    {
        var known = new Dictionary<ObjectReference, JsonObject?>();
        foreach (var part in Outermost(json))
        {
            // A data loader task owns its flow, whatever key that has.
            var isOwned = HasNodes(part.Json) && part.Owner.Text("modelType") == "DATA_LOADER_TASK";
            if (!isOwned && Named(part) is { } reference)
            {
                if (!known.TryGetValue(reference, out var shallow))
                {
                    known[reference] = shallow = resolve(reference) is { } whole ? Shallow(whole) : null;
                }

                if (shallow is not null)
                {
                    Become(part.Json, shallow.Copy());
                }
            }
        }

        return json;
    }

    /// <summary>Swaps references for whole objects, in place and at every level. One that does not resolve, or leads back, stays shallow.</summary>
    /// <exception cref="ServiceException">The result would be too large.</exception>
    public static JsonObject Expand(JsonObject json, Resolver resolve)
    {
        long bytes = 0;
        Fill(json, [json.Text("key")]);
        return json;

        void Fill(JsonObject outer, string?[] path)
        {
            foreach (var part in Outermost(outer).ToList())
            {
                if (path.Length <= MaxExpandedDepth && Of(part) is { } reference && !path.Contains(reference.Key) && resolve(reference) is { } whole)
                {
                    if ((bytes += whole.ToUtf8().Length) > MaxExpandedBytes)
                    {
                        throw Errors.LimitExceeded("With its references expanded the object would be larger than the emulator's limit of 50 MB.");
                    }

                    whole.Remove("keyMap");
                    Become(part.Json, whole);
                    Fill(part.Json, [.. path, reference.Key]);
                }
            }
        }
    }

    /// <summary>The parts of an object, without those inside a reference.</summary>
    public static IEnumerable<Part> Outermost(JsonObject json) => Parts.Of(json, enters: part => Of(part) is null);

    /// <summary>What a part refers to; null if it is content of the object itself.</summary>
    public static ObjectReference? Of(Part part) => HasNodes(part.Json) ? null : Named(part);

    private static ObjectReference? Named(Part part)
    {
        var kind = part.Member switch
        {
            "dataFlow" => ObjectKinds.DataFlow,
            "pipeline" => ObjectKinds.Pipeline,
            "task" => ObjectKinds.Task,
            _ when KindOf(part.Json.Text("modelType")) is { } typed => typed,
            "dataAssetParam" when part.Json["modelType"] is null => ObjectKinds.DataAsset,
            "connectionParam" when part.Json["modelType"] is null => ObjectKinds.Connection,
            _ => null,
        };
        return kind is not null && part.Json.Text("key") is { Length: > 0 } key ? new ObjectReference(kind, key) : null;
    }

    private static bool HasNodes(JsonObject json) => json["nodes"] is JsonArray { Count: > 0 };

    private static void Become(JsonObject target, JsonObject source)
    {
        var members = source.ToList();
        source.Clear();
        target.Clear();
        members.ForEach(target.Add);
    }
}
