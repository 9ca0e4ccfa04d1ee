using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Published and dependent objects. Only patches change them, and the API shows less of them than is stored.</summary>
internal sealed class FrozenKind : ObjectKind
{
    public FrozenKind(string singular)
        : base(singular) => IsInApplication = true;

    protected override ReadOnlyMemory<byte> Present(Call call, Document document)
    {
        if (call.Contract.Item is not null)
        {
            return Frozen.IsTask(document) ? document.Json : MetadataOf(document);
        }

        var place = Place.Of(call);
        var json = Frozen.IsTask(document) && call.QueryFlag("expandReferences")
            ? References.Expand(document.Read(), reference => Published.Find(call.State, place, reference.Key)?.Read()).ToUtf8()
            : document.Json;
        return JsonText.Write(writer => Summaries.Write(writer, json.Span, Model));
    }

    // Oracle's samples ask for a type of task with aggregatorType, which the contract lacks.
    protected override Func<Document, bool>? Filter(Call call) =>
        this == ObjectKinds.PublishedObject && call.QueryValues("aggregatorType") is { Length: > 0 } types
            ? document => types.Contains(document.Type, StringComparer.OrdinalIgnoreCase) && TypeFilter.Of(call)?.Invoke(document) != false
            : TypeFilter.Of(call);

    /// <summary>The summary of a dependent object has the members of its metadata, and no others.</summary>
    private static byte[] MetadataOf(Document document) =>
        new JsonObject { ["key"] = document.Key }.Overlay(document.Read()["metadata"] as JsonObject ?? []).ToUtf8();
}
