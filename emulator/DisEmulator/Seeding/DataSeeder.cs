using System.Text;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Stores what a tenancy's data assets point at.</summary>
internal static class DataSeeder
{
    public static void Add(ObjectBodies bodies, Work work, ScenarioTenancy tenancy)
    {
        foreach (var described in tenancy.Buckets)
        {
            var members = new JsonObject { ["name"] = described.Name, ["compartmentId"] = described.CompartmentId, ["definedTags"] = Tags.ToWire(described.DefinedTags) };
            var bucket = Bucket.Create(work, Tenancies.Get(work.State, tenancy.Id), members, tenancy.FirstAdministrator.Id);
            foreach (var (name, text) in described.Objects)
            {
                bodies.Put(work, bucket, name, body => body.Write(Encoding.UTF8.GetBytes(text)));
            }
        }

        foreach (var mock in tenancy.Mocks)
        {
            StoredMock.Add(work.Transaction, tenancy.Id, mock, isFromScenario: true);
        }

        foreach (var secret in tenancy.Secrets)
        {
            work.Transaction.Put(new Document
            {
                Kind = VaultSecrets.Kind,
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
            Database.Add(work, bodies.Blobs, tenancy.Id, database);
        }
    }
}
