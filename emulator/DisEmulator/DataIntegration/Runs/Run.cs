using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>A task run, read for a change. What it does is logged under the request id that it shows as <c>opcRequestId</c>.</summary>
internal sealed class Run
{
    public const string Kind = "taskRun";

    private const int MaxLogLines = 200;

    public Run(Work work, Place place, Document document)
    {
        (Place, Document, Json, Hidden) = (place, document, document.Read(), document.ReadHidden());
        Work = new Work(work.Actor, Json.Text("opcRequestId") ?? work.RequestId) { Transaction = work.Transaction };
    }

    public Work Work { get; }

    public Place Place { get; }

    /// <summary>As last saved.</summary>
    public Document Document { get; private set; }

    /// <summary>The members of TaskRun and of its summary, which differ.</summary>
    public JsonObject Json { get; }

    public JsonObject Hidden { get; }

    public string Key => Document.Key;

    public string TaskKey => Document.Parent;

    public string TaskType => Json.Text("taskType")!;

    public string Status => Json.Text("status")!;

    /// <summary>Whether it counts towards the workspace's four at once.</summary>
    public bool LoadsData => TaskType is "INTEGRATION_TASK" or "DATA_LOADER_TASK";

    public RunParameters Parameters => new(this);

    public static Run? Find(Work work, string? scope, string? key) =>
        Place.Find(work.State, scope) is { } place && work.State.Find(Kind, scope!, key) is { } document ? new Run(work, place, document) : null;

    /// <summary>A task, a flow, a data asset or a connection, as the run's application has it.</summary>
    public JsonObject? Read(string? key) => Published.Read(Work.State, Place, key);

    public void Become(string status)
    {
        Json["status"] = status;
        Log($"The run is {status}.");
        Save();
    }

    /// <summary>Adds a line to the run's own log, which keeps the last ones.</summary>
    public void Log(string message)
    {
        var lines = (Hidden["log"] ??= new JsonArray()).AsArray();
        lines.Add((JsonNode)$"{Work.Now.ToWire()} {Values.Shorten(message, 4000)}");
        if (lines.Count > MaxLogLines)
        {
            lines.RemoveAt(0);
        }
    }

    /// <summary>Says in the server's log too where the emulator does less than the cloud would.</summary>
    public void Note(string message)
    {
        Log(message);
        Work.Log.Note($"  > run {Document.Name}: {message}");
    }

    public void Save()
    {
        Json["lastUpdated"] = Work.Now.ToUnixTimeMilliseconds();
        Json["metadata"]!["timeUpdated"] = Work.Now.ToWire();
        Document = Work.Save(Document, Json, Hidden);
    }

    public void Plan(string job, TimeSpan after = default, JsonObject? payload = null) => Agenda.Plan(Work, job, Document, Work.Now + after, payload);

    public TimeSpan Paced(int seconds) => Work.Paced(TimeSpan.FromSeconds(seconds));
}
