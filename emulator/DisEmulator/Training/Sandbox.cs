using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>A learner's tenancy, its partner, and their progress. It outlives a reset of the two, and goes with the first.</summary>
internal sealed class Sandbox(Document document) : ISandbox
{
    /// <summary>In the global scope, under its tenancy's OCID.</summary>
    public const string Kind = "sandbox";

    private readonly JsonObject _json = document.Read();

    public Document Document => document;

    public string Name => document.Name;

    public string TenancyId => document.Key;

    public string PartnerId => document.Identifier;

    public IReadOnlyList<string> Ids => [TenancyId, PartnerId];

    public ControlScope Scope => new(Ids);

    public Seat Seat => Seat.From(_json["seat"])!;

    public string? CurrentLabId => _json.Text("currentLab");

    public IEnumerable<string> StartedLabIds => _json["progress"]!.AsObject().Select(entry => entry.Key);

    /// <summary>Oldest first.</summary>
    public static IEnumerable<Sandbox> All(StoreState state) => state.Set(Kind).All.OrderBy(one => one.Sequence).Select(one => new Sandbox(one));

    public static Sandbox? Named(StoreState state, string name) => Of(state.Set(Kind).Named(name).First);

    public static Sandbox? OfTenancy(StoreState state, string id) => Of(state.Set(Kind).Find(id) ?? state.Set(Kind).WithIdentifier(id).First);

    public static Sandbox Add(Transaction transaction, string name, Seat seat, IReadOnlyList<string> ids) => new(transaction.Put(new Document
    {
        Kind = Kind,
        Scope = Document.Global,
        Key = ids[0],
        TenancyId = ids[0],
        Identifier = ids[1],
        Name = name,
        Json = new JsonObject { ["seat"] = seat.ToJson(), ["progress"] = new JsonObject() }.ToUtf8(),
    }));

    /// <summary>The lab as it was when it was started, with this sandbox's OCIDs.</summary>
    public Lab? CurrentLab(StoreState state) =>
        CurrentLabId is { } id && TenancySource.Of(state, TenancyId) is { } source ? LabReader.Read(id, source.Text, id, Seat.Seed) : null;

    public LabProgress ProgressIn(string labId) =>
        _json.At("progress", labId) is { } stored ? stored.Deserialize(ControlJson.Default.LabProgress)! : new LabProgress();

    /// <summary>This sandbox as the transaction has it.</summary>
    /// <exception cref="ServiceException">It has been deleted meanwhile.</exception>
    public Sandbox In(Transaction transaction) =>
        Of(transaction.State.Set(Kind).Find(TenancyId)) ?? throw Errors.Unknown($"There is no sandbox '{Name}'.");

    public Sandbox Record(Transaction transaction, string labId, Func<LabProgress, LabProgress> change, bool makesCurrent = false)
    {
        var latest = In(transaction);
        var json = latest.Document.Read();
        json["progress"]![labId] = change(latest.ProgressIn(labId)).ToJson(ControlJson.Default.LabProgress);
        json.Set("currentLab", makesCurrent ? labId : latest.CurrentLabId);
        return new Sandbox(transaction.Put(latest.Document with { Json = json.ToUtf8() }));
    }

    private static Sandbox? Of(Document? document) => document is null ? null : new Sandbox(document);
}
