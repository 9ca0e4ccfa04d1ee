namespace DisEmulator.DataIntegration.Sources;

/// <summary>The keys of schemas, entities and shapes, which are paths below a connection's key.</summary>
internal static class DataKeys
{
    private const string Prefix = "dataref:";

    public static string Schema(string connectionKey, string schema) => $"{Prefix}{connectionKey}/{schema}";

    public static string Entity(string schemaKey, string modelType, string name) => $"{schemaKey}/{modelType}:{name}";

    public static string Shape(string entityKey) => $"{entityKey[Prefix.Length..]}/SHAPE";

    public static string? ConnectionIn(string? key) => Split(key) is [{ Length: > 0 } connection, _, ..] ? connection : null;

    /// <summary>The bucket or the database schema in the key of a schema or an entity.</summary>
    public static string? SchemaIn(string? key) => Split(key) is [_, { Length: > 0 } schema, ..] ? schema : null;

    public static bool HasEntity(string? key) => Split(key) is [_, { Length: > 0 }, { Length: > 0 }];

    /// <summary>The name of a file or a table, from its key, from <c>FILE_ENTITY:name</c> or from the bare name.</summary>
    public static string EntityName(string text)
    {
        var last = Split(text) is [_, _, var entity] ? entity : text;
        return last.Split(':', 2) is ["FILE_ENTITY" or "TABLE_ENTITY" or "VIEW_ENTITY" or "SQL_ENTITY" or "OBJECT_ENTITY" or "DATA_STORE_ENTITY", var name]
            ? name
            : last;
    }

    /// <summary>The same path below another connection, if the map has one for it. A shape's key has no prefix.</summary>
    public static string WithConnection(string key, IReadOnlyDictionary<string, string> map)
    {
        var start = key.StartsWith(Prefix, StringComparison.Ordinal) ? Prefix.Length : 0;
        return key.IndexOf('/', start) is > 0 and var end && map.TryGetValue(key[start..end], out var other) ? key[..start] + other + key[end..] : key;
    }

    private static string[] Split(string? key) => key?.StartsWith(Prefix, StringComparison.Ordinal) == true ? key[Prefix.Length..].Split('/', 3) : [];
}
