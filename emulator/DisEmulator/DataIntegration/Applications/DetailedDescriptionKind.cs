using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>An application's logo and long description. It has at most one, so no path holds its key.</summary>
internal sealed class DetailedDescriptionKind : ObjectKind
{
    private const string OperationName = "ApplicationDetailedDescription";

    public DetailedDescriptionKind()
        : base(OperationName)
    {
        ModelType = "DETAILED_DESCRIPTION";
        IsInApplication = true;
        HasUniqueIdentifier = false;
    }

    public override void Register(Handlers handlers)
    {
        base.Register(handlers);
        Register(handlers, $"Dis{OperationName}", $"Dis{OperationName}s");
    }

    public override Document Named(Call call, Place place) =>
        place.Set(call.State, this).All.First ?? throw Errors.NotFound("the application has no detailed description");

    public override void Prepare(Draft draft)
    {
        if (draft.Old is null && draft.Place.Set(draft.Work.State, this).Count > 0)
        {
            throw Errors.Conflict("The application already has a detailed description. Update that one.");
        }

        draft.Parent = draft.Place.Application;
        draft.Json["modelType"] = ModelType;
        draft.Json["parentRef"] = new JsonObject { ["parent"] = draft.Parent!.Key };
    }
}
