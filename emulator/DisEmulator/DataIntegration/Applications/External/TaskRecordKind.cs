using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.External;

/// <summary>What the API keeps below a task's path. The gate decides for that task, so nothing of another task is found or made there.</summary>
internal abstract class TaskRecordKind : ObjectKind
{
    protected TaskRecordKind(string singular)
        : base(singular)
    {
        Parents = ["task"];
        HasUniqueIdentifier = false;
    }

    public override Document Named(Call call, Place place) => base.Named(call, place) is var found && found.Parent == call.Path("taskKey")
        ? found
        : throw Errors.NoSuch(Noun, found.Key);

    protected override Reply Create(Call call) => base.Create(UnderItsTask(call));

    protected override Reply Update(Call call) => base.Update(UnderItsTask(call));

    protected override string ListedParent(Call call) =>
        (Editor.Of(call).Find(ObjectKinds.Task, call.Path("taskKey")) ?? throw Errors.NoSuch("task", call.Path("taskKey"))).Key;

    // Lists filter by a name, which not every model here has.
    protected override ReadOnlyMemory<byte> Present(Call call, Document document) => JsonText.Write(writer => Summaries.Write(writer, document.Json.Span, Model));

    private Call UnderItsTask(Call call)
    {
        call.Body["registryMetadata"] = new JsonObject { ["aggregatorKey"] = ListedParent(call) };
        return call;
    }
}
