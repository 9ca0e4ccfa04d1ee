using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>The applications that every workspace can copy. They are the emulator's own, and made of REST tasks that call the services it has.</summary>
internal static class Templates
{
    private const string Storage = "https://objectstorage.${SYS.REGION}.oraclecloud.com/n/${NAMESPACE}/b";
    private const string Workspace = "https://dataintegration.${SYS.REGION}.oci.oraclecloud.com/20200430/workspaces/${SYS.WORKSPACE_ID}";

    private static readonly Template[] _all =
    [
        new(
            "Object Storage housekeeping",
            "Creates a bucket, and renames and deletes objects, as the workspace.",
            new TemplateTask("Create bucket", "POST", Storage) { Payload = """{"name": "${BUCKET}", "compartmentId": "${COMPARTMENT_ID}"}""" },
            new TemplateTask("Rename object", "POST", Storage + "/${BUCKET}/actions/renameObject") { Payload = """{"sourceName": "${OBJECT}", "newName": "${NEW_NAME}"}""" },
            new TemplateTask("Delete object", "DELETE", Storage + "/${BUCKET}/o/${OBJECT}")),
        new(
            "Task orchestration",
            "Runs a task of any application in the workspace, and waits for its end.",
            new TemplateTask("Run task and wait", "POST", Workspace + "/applications/${APPLICATION_KEY}/taskRuns")
            {
                Payload = """{"registryMetadata": {"aggregatorKey": "${TASK_KEY}"}}""",
                Outcomes = ["SUCCESS", "ERROR", "TERMINATED"],
            }),
        new(
            "Workspace backup",
            "Exports the workspace to a bucket, and waits for the archive.",
            new TemplateTask("Export workspace", "POST", Workspace + "/exportRequests")
            {
                Payload = """{"bucketName": "${BUCKET}", "fileName": "${FILE_NAME}", "isObjectOverwriteEnabled": true}""",
                Outcomes = ["SUCCESSFUL", "FAILED", "TERMINATED"],
            }),
    ];

    private static readonly DocumentSet _set = DocumentSet.Of([.. _all.Select((template, i) => template.Document with { Sequence = i + 1 })]);

    public static void Register(Handlers handlers)
    {
        handlers.Add("ListTemplates", call => Listing.Of(call, _set));
        handlers.Add("GetTemplate", call => new Reply { Json = (_set.Find(call.Path("templateId")) ?? throw Errors.NoSuch("template", call.Path("templateId"))).Json });
    }

    public static Template? Find(string? key) => Array.Find(_all, template => template.Document.Key == key);
}
