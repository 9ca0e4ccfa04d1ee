using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Design.Validation;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.External;

/// <summary>Whether a task could be published to Data Flow, apart from permissions.</summary>
internal sealed class ExternalValidationKind() : TaskRecordKind("ExternalPublicationValidation")
{
    public static IReadOnlyList<Finding> Check(StoreState state, Document task, Resolver resolve) => task.Type is "INTEGRATION_TASK" or "DATA_LOADER_TASK"
        ? Structure.Check(ObjectKinds.Task, task.Read(), resolve, FlowFunctions.In(state, task.Scope, resolve))
        : [new Subject(ObjectKinds.Task, task.Read()).Error("UNSUPPORTED_TASK_TYPE", $"is a {task.Type}, but Data Flow takes only integration and data loader tasks")];

    public override void Prepare(Draft draft)
    {
        draft.Json.CopyFrom(draft.Parent!.Read(), "name", "identifier");
        ValidationKind.Report(draft.Json, Check(draft.Work.State, draft.Parent, Resolvers.ReadableBy(draft.Editor)));
    }
}
