using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Applications.Patches;

/// <summary>What a patch is to do. With any error it does none of it.</summary>
internal sealed class PatchPlan
{
    /// <summary>The tasks that it publishes.</summary>
    public List<Document> Tasks { get; } = [];

    /// <summary>What goes with them, inner tasks included.</summary>
    public List<Document> Dependencies { get; } = [];

    /// <summary>The tasks that it unpublishes.</summary>
    public List<Document> Removed { get; } = [];

    /// <summary>By the key of the object at fault.</summary>
    public Dictionary<string, string> Errors { get; } = [];

    /// <summary>For a copy: its <c>sourceApplicationInfo</c> afterwards.</summary>
    public JsonObject? Source { get; set; }
}
