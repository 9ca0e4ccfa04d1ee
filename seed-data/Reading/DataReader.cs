using System.Text.RegularExpressions;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's buckets, secrets and databases.</summary>
internal sealed partial class DataReader(TenancyContext context, string? directory)
{
    private const int MaxItems = 1000;
    private const int MaxObjects = 10_000;

    private readonly TableContentReader _contents = new(context.Ids, directory);

    public void Read() => context.Tenancy = context.Tenancy with
    {
        Buckets = Item
            .ReadAll(context.Map.List("buckets", MaxItems), "bucket", NameRule.Bucket, ["compartment", "definedTags", "objects"], caseMatters: true)
            .ConvertAll(item => new ScenarioBucket(item.Name, CompartmentId(item), ReadObjects(item)) { DefinedTags = item.DefinedTags() }),
        Secrets = context.Items("secrets", "secret", MaxItems, NameRule.Secret, "id", "compartment")
            .ConvertAll(item => new ScenarioSecret(context.Id(item, "vaultsecret", regional: true), item.Name, CompartmentId(item))),
        Databases = context.Items("databases", "database", MaxItems, NameRule.Database, "schemas", "keys", "rows")
            .ConvertAll(item => _contents.Read(item.Map, ReadDatabase(item))),
    };

    private string CompartmentId(Item item) => context.CompartmentId(item) ?? context.Tenancy.Id;

    private static OrderedDictionary<string, string> ReadObjects(Item bucket)
    {
        OrderedDictionary<string, string> objects = [];
        foreach (var (name, nameNode, content) in bucket.Map.Entries("objects", MaxObjects))
        {
            if (!ObjectName.IsValid(name))
            {
                nameNode.Report($"an object's name must have 1 to {ObjectName.MaxBytes:N0} bytes, and no line break or zero byte");
            }

            objects[name] = content.IsNull ? "" : content.AsText($"the content of {Wording.Quote(name)}") ?? "";
        }

        return objects;
    }

    private static ScenarioDatabase ReadDatabase(Item database) => new(
        database.Name,
        Members(database.Map["schemas"], "`schemas`", "schema", schema => new ScenarioSchema(
            schema.Key,
            Members(schema.Value, "a schema", "table", table => new ScenarioTable(
                table.Key,
                Members(table.Value, "a table", "column", ReadColumn))))));

    private static List<T> Members<T>(InputNode? owner, string what, string kind, Func<InputEntry, T> read)
    {
        var names = new UniqueValues($"{kind} name");
        return [.. (owner?.AsEntries(what, MaxItems) ?? [])
            .Where(entry => NameRule.Database.Check(entry.KeyNode, entry.Key, $"a {kind}") && names.Add(entry.Key, entry.KeyNode))
            .Select(read)];
    }

    private static ScenarioColumn ReadColumn(InputEntry column)
    {
        var type = column.Value.AsText($"the type of column {Wording.Quote(column.Key)}")?.Trim().ToUpperInvariant();
        if (type is not null && (type.Length > NameRule.Database.MaxLength || !ColumnType().IsMatch(type)))
        {
            var hint = type.Contains('(') && !type.Contains(')') ? "; inside { }, put quotes around a type that holds a comma" : "";
            column.Value.Report($"{Wording.Quote(type)} is not a column type such as `DATE`, `VARCHAR2(40)` or `NUMBER(10,2)`{hint}");
        }

        return new ScenarioColumn(column.Key, type ?? "");
    }

    [GeneratedRegex(@"^[A-Z][A-Z0-9_ ]*(\([0-9]{1,9}( ?, ?-?[0-9]{1,9}| CHAR| BYTE)?\)[A-Z ]*)?\z")]
    private static partial Regex ColumnType();
}
