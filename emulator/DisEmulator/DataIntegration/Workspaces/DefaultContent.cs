using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>The project and the application that a new workspace holds.</summary>
internal static class DefaultContent
{
    public static void Add(Work work, Document workspace, Caller author)
    {
        var editor = new Editor(work, new Place(workspace), author);
        var project = editor.Create(ObjectKinds.Project, new() { ["name"] = "My First Project", ["identifier"] = "MY_FIRST_PROJECT" });
        editor.Create(ObjectKinds.Application, new() { ["name"] = "Default Application", ["identifier"] = "DEFAULT_APPLICATION" });
        work.Transaction.Put(new Document
        {
            Kind = "defaultProject",
            Scope = workspace.Key,
            Key = project.Key,
            TenancyId = workspace.TenancyId,
            Json = "{}"u8.ToArray(),
        });
    }

    /// <summary>Where an object goes that names no parent. Null once it has been deleted.</summary>
    public static Document? Project(StoreState state, Document workspace) =>
        state.Find(ObjectKinds.Project.Name, workspace.Key, state.Set("defaultProject", workspace.Key).All.First?.Key);
}
