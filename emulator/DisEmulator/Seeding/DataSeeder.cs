using System.Text;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using DisEmulator.SeedData;

namespace DisEmulator.Seeding;

/// <summary>Stores what a tenancy's data assets point at.</summary>
internal static class DataSeeder
{
    /// <summary>In the global scope, under its OCID and with its compartment as parent.</summary>
    public const string SecretKind = "secret";

    /// <summary>In its tenancy's scope. Its JSON is <c>{"schemas": {SCHEMA: {TABLE: {COLUMN: TYPE}}}}</c>.</summary>
    public const string DatabaseKind = "database";

    public static void Add(Work work, ScenarioTenancy tenancy)
    {
        foreach (var described in tenancy.Buckets)
        {
            var members = new JsonObject { ["name"] = described.Name, ["compartmentId"] = described.CompartmentId };
            var bucket = Bucket.Create(work, Tenancies.Get(work.State, tenancy.Id), members, tenancy.FirstAdministrator.Id);
            foreach (var (name, text) in described.Objects)
            {
                StoredObject.Put(work, bucket, name, body => body.Write(Encoding.UTF8.GetBytes(text)));
            }
        }

        foreach (var secret in tenancy.Secrets)
        {
            work.Transaction.Put(new Document
            {
                Kind = SecretKind,
                Scope = Document.Global,
                Key = secret.Id,
                TenancyId = tenancy.Id,
                Parent = secret.CompartmentId,
                Name = secret.Name,
                Json = "{}"u8.ToArray(),
            });
        }

        foreach (var database in tenancy.Databases)
        {
            work.Transaction.Put(new Document
            {
                Kind = DatabaseKind,
                Scope = tenancy.Id,
                Key = database.Name,
                TenancyId = tenancy.Id,
                Name = database.Name,
                Json = new JsonObject { ["schemas"] = SchemasOf(database) }.ToUtf8(),
            });
        }
    }

    public static JsonObject SchemasOf(ScenarioDatabase database) => Map(database.Schemas, schema => (schema.Name,
        Map(schema.Tables, table => (table.Name, Map(table.Columns, column => (column.Name, column.Type))))));

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, (string Name, JsonNode? Value)> entry) =>
        new(items.Select(entry).Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));
}
