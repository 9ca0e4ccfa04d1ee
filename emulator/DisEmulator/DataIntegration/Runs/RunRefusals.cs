using System.Text;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>What the policies refused a run, stored with it in words, since the decision log is bounded and ends with the process.</summary>
internal static class RunRefusals
{
    /// <summary>Among the run's hidden members.</summary>
    public const string Member = "refusals";

    private const int MostKept = 20;

    private static readonly byte[] _marker = Encoding.UTF8.GetBytes($"\"{Member}\":");

    /// <summary>Adds them to the run, which is not saved.</summary>
    public static void Add(Run run, NotedRefusals noted)
    {
        foreach (var record in noted.Distinct.Take(MostKept - run.Hidden.Objects(Member).Count()))
        {
            (run.Hidden[Member] ??= new JsonArray()).AsArray().Add((JsonNode)Describe(record, run.Work.State));
        }
    }

    /// <summary>The explanation has no fix of its own, since that would mend only this one refusal.</summary>
    public static JsonObject Describe(DecisionRecord record, StoreState state)
    {
        var (engine, compartmentId, explanation) = (record.Directory.Engine, record.Request!.Value.CompartmentId, record.Explain(state)!);
        return new JsonObject
        {
            ["time"] = record.Time.ToWire(),
            ["principal"] = record.PrincipalName,
            ["operation"] = record.Operation!.Name,
            ["permission"] = record.Decision.Permission,
            ["tenancyId"] = engine.TenancyOf(compartmentId)!.Id,
            ["compartmentId"] = compartmentId,
            ["compartment"] = engine.PathOf(compartmentId),
            ["summary"] = explanation.Summary,
            ["explanation"] = explanation.ToText(withFixes: false),
        };
    }

    /// <summary>Those of a run, and of the runs of its steps.</summary>
    public static IEnumerable<JsonObject> Of(StoreState state, Document run) => run.ReadHidden().Objects(Member).Concat(Step.AllOf(state, run.Scope, run.Key)
        .Select(step => state.Find(Run.Kind, run.Scope, step.Json.Text("taskRunKey"))).OfType<Document>().SelectMany(child => Of(state, child)));

    /// <summary>The outermost run that was refused something under this request id.</summary>
    public static Document? Find(StoreState state, string requestId, Func<string, bool> coversTenancy)
    {
        bool IsMeant(Document run) => run.Read().Text("opcRequestId") is { } id && (id == requestId || id.StartsWith(requestId + "/", StringComparison.Ordinal));
        var found = state.Sets.Where(set => set.Key.Kind == Run.Kind).SelectMany(set => set.Value.All)
            .FirstOrDefault(run => run.Hidden.Span.IndexOf(_marker) >= 0 && coversTenancy(run.TenancyId) && IsMeant(run));
        while (found is not null && found.ReadHidden()["stepKey"] is not null && state.Find(Run.Kind, found.Scope, found.Read().Text("parentRef", "parent")) is { } parent)
        {
            found = parent;
        }

        return found;
    }
}
