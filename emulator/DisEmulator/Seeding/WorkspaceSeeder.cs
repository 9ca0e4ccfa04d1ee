using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>Makes a scenario's workspace and its content through the API's own validation and handlers.</summary>
internal static class WorkspaceSeeder
{
    public static void Add(Dispatcher dispatcher, Work work, ScenarioWorkspace workspace)
    {
        var author = Caller.User(work.State.Set(IdentityKinds.User).Find(workspace.CreatedById)!);
        var details = new JsonObject
        {
            ["displayName"] = workspace.Name,
            ["description"] = workspace.Description,
            ["compartmentId"] = workspace.CompartmentId,
            ["definedTags"] = Tags.ToWire(workspace.DefinedTags),
        };
        foreach (var seed in workspace.GenerateContent().Prepend(new SeedCall("CreateWorkspace", workspace.Id, null, details)))
        {
            var operation = OperationCatalog.Get(seed.Operation);
            List<KeyValuePair<string, string>> path = seed.Body == details ? [] : [new("workspaceId", workspace.Id)];
            if (seed.ApplicationKey is not null)
            {
                path.Add(new("applicationKey", seed.ApplicationKey));
            }

            try
            {
                dispatcher.ApplyUndecided(new Call(work.Actor, work.RequestId)
                {
                    Transaction = work.Transaction,
                    Operation = operation,
                    Caller = author,
                    PathValues = path,
                    Body = seed.Body,
                    PresetId = seed.Key,
                });
            }
            catch (ServiceException e)
            {
                throw new EmulatorException($"The scenario's workspace {workspace.Name} cannot be made. {seed.Operation}: {e.Cause ?? e.Message}", e);
            }

            dispatcher.Jobs.RunToEnd(work);
        }
    }
}
