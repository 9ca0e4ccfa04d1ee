using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>An object's <c>metadata</c>: who changed it when, and what holds it.</summary>
internal static class Metadata
{
    public static void Stamp(Draft draft)
    {
        var (author, now) = (draft.Editor.Author, draft.Work.Now.ToWire());
        var metadata = (draft.Json["metadata"] ??= new JsonObject()).AsObject();
        metadata["createdBy"] ??= author.Id;
        metadata["createdByName"] ??= author.Name;
        metadata["timeCreated"] ??= now;
        metadata["updatedBy"] = author.Id;
        metadata["updatedByName"] = author.Name;
        metadata["timeUpdated"] = now;
        metadata["registryVersion"] ??= 1;
        metadata["isFavorite"] ??= false;
        if (draft.Sent["registryMetadata"] is JsonObject sent)
        {
            metadata.CopyFrom(sent, "labels", "isFavorite");
        }

        if (draft.Parent is { } parent)
        {
            metadata["aggregatorKey"] = parent.Key;
            metadata["aggregator"] = Aggregator(parent);
        }
    }

    /// <summary>Children carry a summary of their parent, so that a read needs no second lookup.</summary>
    public static void RefreshChildren(Work work, Document before, Document after)
    {
        var summary = Aggregator(after);
        if (JsonNode.DeepEquals(summary, Aggregator(before)))
        {
            return;
        }

        foreach (var (_, child) in Family.Children(work.State, after))
        {
            var json = child.Read();
            if (json["metadata"] is JsonObject metadata)
            {
                metadata["aggregator"] = summary.DeepClone();
                work.Transaction.Put(child with { Json = json.ToUtf8() }, touch: false);
            }
        }
    }

    private static JsonObject Aggregator(Document parent) =>
        new JsonObject { ["type"] = parent.Type, ["key"] = parent.Key }.CopyFrom(parent.Read(), "name", "identifier", "description");
}
