using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>How a run ends.</summary>
internal sealed record RunResult(string Status, string? ErrorMessage = null)
{
    public static RunResult Success { get; } = new(RunStatus.Success);

    public long RecordsWritten { get; init; }

    public long BytesProcessed { get; init; }

    /// <summary>Plain values by name, beside the system's.</summary>
    public JsonObject? Outputs { get; init; }

    public static RunResult Failed(string message) => new(RunStatus.Error, message);

    public static RunResult From(JsonObject json) => new(json.Text("status")!, json.Text("errorMessage"))
    {
        RecordsWritten = json.Integer("recordsWritten") ?? 0,
        BytesProcessed = json.Integer("bytesProcessed") ?? 0,
        Outputs = json["outputs"] as JsonObject,
    };

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["status"] = Status, ["recordsWritten"] = RecordsWritten, ["bytesProcessed"] = BytesProcessed };
        json.Set("errorMessage", ErrorMessage);
        json.Set("outputs", Outputs?.Copy());
        return json;
    }
}
