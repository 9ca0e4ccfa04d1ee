using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>An application that is in no workspace. Its keys come from its names, so they are the same on every machine.</summary>
internal sealed class Template
{
    public Template(string name, string description, params TemplateTask[] tasks)
    {
        Tasks = [.. tasks.Select(task => Frozen.Of(task.ToJson(), [name]))];
        var json = Head("INTEGRATION_APPLICATION", name);
        json["description"] = description;
        json["displayName"] = name;
        json["applicationVersion"] = 1;
        json["lifecycleState"] = "ACTIVE";
        json["publishedObjectMetadata"] = new JsonObject(Tasks.Select(task => KeyValuePair.Create(task.Key, (JsonNode?)Frozen.Entry(task))));
        Document = new Document
        {
            Kind = "template",
            Scope = Document.Global,
            TenancyId = "",
            Key = json.Text("key")!,
            Name = name,
            Identifier = json.Text("identifier")!,
            Json = json.ToUtf8(),
        };
    }

    public Document Document { get; }

    public IReadOnlyList<Document> Tasks { get; }

    /// <summary>The members that a template and each of its tasks begin with.</summary>
    public static JsonObject Head(string modelType, string name) => new()
    {
        ["key"] = IdSource.SeededBy($"template/{name}").Key(),
        ["modelType"] = modelType,
        ["name"] = name,
        ["identifier"] = Names.IdentifierFor(name),
        ["objectStatus"] = 8,
        ["objectVersion"] = 1,
    };
}
