using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>A learner's answers to each lab: one for each check, with its results, and one for work that they left unchecked.</summary>
internal static class KeptAnswers
{
    /// <summary>In the global scope, listed under the sandbox and the lab. It outlives a reset of the sandbox's tenancies.</summary>
    public const string Kind = "labAnswer";

    /// <summary>For one lab. The newest that passed is kept besides.</summary>
    public const int MostKept = 20;

    /// <summary>Newest first.</summary>
    public static IEnumerable<JsonObject> Of(StoreState state, Sandbox sandbox, string labId) => Stored(state, sandbox, labId).Select(answer => answer.Read());

    public static void AddChecked(Transaction transaction, Sandbox sandbox, string labId, JsonObject work, IReadOnlyList<LabCheckResult> results)
    {
        (work["attempt"], work["passed"]) = (sandbox.ProgressIn(labId).Attempts, results.All(result => result.Passed));
        work["checks"] = results
            .Select(result => new JsonObject { ["what"] = result.What, ["expect"] = result.Expect, ["passed"] = result.Passed, ["summary"] = result.Summary }).ToJsonArray();
        Add(transaction, sandbox, labId, work);
    }

    /// <summary>Keeps the work on the sandbox's lab, unless it is kept already or there is none.</summary>
    public static void AddUnchecked(Transaction transaction, Sandbox sandbox, Lab lab)
    {
        var work = LabWork.In(transaction.State, sandbox, lab);
        var isKnown = Of(transaction.State, sandbox, lab.Id).FirstOrDefault() is { } last
            ? work.All(member => JsonNode.DeepEquals(member.Value, last[member.Key]))
            : LabWork.IsStart(work, lab);
        if (!isKnown)
        {
            Add(transaction, sandbox, lab.Id, work);
        }
    }

    private static void Add(Transaction transaction, Sandbox sandbox, string labId, JsonObject answer)
    {
        answer["time"] = transaction.Now.ToWire();
        transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = Guid.NewGuid().ToString(),
            TenancyId = sandbox.TenancyId,
            Parent = ListOf(sandbox, labId),
            State = answer.Flag("passed") == true ? LabProgress.Passed : "",
            Json = answer.ToUtf8(),
        });
        var all = Stored(transaction.State, sandbox, labId).ToList();
        var newestPass = all.Find(one => one.State == LabProgress.Passed);
        foreach (var old in all.Skip(MostKept).Where(one => one.Key != newestPass?.Key))
        {
            transaction.Remove(old);
        }
    }

    private static IEnumerable<Document> Stored(StoreState state, Sandbox sandbox, string labId) =>
        state.Set(Kind).ChildrenOf(ListOf(sandbox, labId)).OrderByDescending(answer => answer.Sequence);

    private static string ListOf(Sandbox sandbox, string labId) => $"{sandbox.TenancyId}/{labId}";
}
