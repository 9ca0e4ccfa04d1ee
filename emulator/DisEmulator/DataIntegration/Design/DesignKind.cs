using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>Data flows, pipelines, tasks and functions: objects with keyed parts, and with references to other objects.</summary>
internal class DesignKind(string singular) : ObjectKind(singular)
{
    public override void Prepare(Draft draft)
    {
        var json = draft.Json;
        if (ModelType is not null)
        {
            json["modelType"] = ModelType;
        }

        References.MakeShallow(json, Resolvers.In(draft.Work.State, draft.Place.Workspace));
        Credentials.Remove(json);
        InnerKeys.Assign(draft);
        foreach (var list in ((string[])["nodes", "parameters", "inputPorts", "outputPorts"]).Where(Model.HasMember))
        {
            json[list] ??= new JsonArray();
        }
    }

    protected override ReadOnlyMemory<byte> Present(Call call, Document document) =>
        call.Contract.Query.ContainsKey("expandReferences") && call.QueryFlag("expandReferences")
            ? References.Expand(document.Read(), Resolvers.ReadableBy(Editor.Of(call))).ToUtf8()
            : document.Json;

    protected override Func<Document, bool>? Filter(Call call) => TypeFilter.Of(call);
}
