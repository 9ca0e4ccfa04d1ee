using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Scripted results of task runs. A run takes its script when it is created, the oldest that fits first.</summary>
internal sealed class Outcomes
{
    /// <summary>For the whole emulator, and again for each set of tenancies.</summary>
    public const int Capacity = 1_000;

    private const int MaxOutputBytes = 1_000_000;

    private static readonly string[] _members = ["task", "status", "times", "errorMessage", "duration", "recordsWritten", "outputs"];

    private readonly List<Script> _scripts = [];
    private readonly Lock _lock = new();

    /// <summary>Checks and adds a script, and returns it as <see cref="List"/> shows it.</summary>
    /// <param name="json">The body of <c>POST outcomes</c>.</param>
    /// <param name="tenancyIds">The tenancies whose runs it applies to; null for all.</param>
    /// <exception cref="ServiceException">400, naming the member at fault.</exception>
    public JsonObject Add(JsonObject json, IReadOnlySet<string>? tenancyIds = null)
    {
        var body = StrictBody.Of(json, _members);
        var status = body.Text("status")?.ToUpperInvariant() ?? (body.Text("errorMessage") is null ? RunStatus.Success : RunStatus.Error);
        var mistake = status is not (RunStatus.Success or RunStatus.Error or RunStatus.Terminated) ? "status must be SUCCESS, ERROR or TERMINATED."
            : status == RunStatus.Success && body.Text("errorMessage") is not null ? "A run that succeeds has no errorMessage."
            : body.Map("outputs")?.ToUtf8().Length > MaxOutputBytes ? "outputs must be smaller than 1 MB."
            : null;
        var result =
            new RunResult(status, body.Text("errorMessage") ?? (status == RunStatus.Error ? "The run failed, as scripted through the control API." : null))
            {
                RecordsWritten = body.Integer("recordsWritten", 0, 1_000_000_000_000_000) ?? 0,
                Outputs = body.Map("outputs"),
            }.ToJson();
        result.Set("durationMs", (long?)body.Duration("duration")?.TotalMilliseconds);
        var script = new Script(body.RequiredText("task"), result.ToUtf8(), tenancyIds) { Times = body.Integer("times", 1, int.MaxValue) };
        lock (_lock)
        {
            if (_scripts.Count(other => other.IsWithin(tenancyIds)) >= Capacity)
            {
                throw Errors.LimitExceeded($"There are {Capacity} scripted outcomes already. Clear them first.");
            }

            _scripts.Add(mistake is null ? script : throw Errors.InvalidParameter(mistake));
            return script.Describe();
        }
    }

    /// <summary>The scripts that are left; with tenancies, only those that were added for them.</summary>
    public JsonArray List(IReadOnlySet<string>? tenancyIds = null)
    {
        lock (_lock)
        {
            return _scripts.Where(script => script.IsWithin(tenancyIds)).Select(script => script.Describe()).ToJsonArray();
        }
    }

    /// <summary>Removes what <see cref="List"/> shows, and returns how many that was.</summary>
    public int Clear(IReadOnlySet<string>? tenancyIds = null)
    {
        lock (_lock)
        {
            return _scripts.RemoveAll(script => script.IsWithin(tenancyIds));
        }
    }

    /// <summary>A <see cref="RunResult"/> as JSON, with <c>durationMs</c>; null if the task has no script.</summary>
    public JsonObject? Take(string tenancyId, string taskIdentifier)
    {
        lock (_lock)
        {
            var script =
                _scripts.Find(one => one.Task.Equals(taskIdentifier, StringComparison.OrdinalIgnoreCase) && one.TenancyIds?.Contains(tenancyId) != false);
            if (script is not null && --script.Times == 0)
            {
                _scripts.Remove(script);
            }

            return script is null ? null : JsonText.ParseObject(script.Result);
        }
    }

    private sealed record Script(string Task, byte[] Result, IReadOnlySet<string>? TenancyIds)
    {
        /// <summary>Null for no end.</summary>
        public long? Times { get; set; }

        public bool IsWithin(IReadOnlySet<string>? tenancyIds) => tenancyIds is null || TenancyIds?.IsSubsetOf(tenancyIds) == true;

        public JsonObject Describe()
        {
            var result = JsonText.ParseObject(Result);
            var json = new JsonObject { ["task"] = Task }.CopyFrom(result, "status", "errorMessage", "recordsWritten", "outputs");
            json.Set("duration", result.Integer("durationMs") is { } millis ? System.Xml.XmlConvert.ToString(TimeSpan.FromMilliseconds(millis)) : null);
            json.Set("times", Times);
            return json;
        }
    }
}
