using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>The stored result of checking a body. The body itself is not stored.</summary>
internal sealed class ValidationKind : ObjectKind
{
    private readonly ObjectKind _checked;

    public ValidationKind(ObjectKind checkedKind)
        : base($"{checkedKind.Singular}Validation")
    {
        _checked = checkedKind;
        HasUniqueIdentifier = false;
    }

    /// <summary>Writes findings as the members that the validation models share: the counts, and the messages by the key at fault.</summary>
    public static void Report(JsonObject json, IReadOnlyList<Finding> findings)
    {
        var errors = findings.Count(finding => finding.IsError);
        json["totalMessageCount"] = findings.Count;
        json["errorMessageCount"] = errors;
        json["warnMessageCount"] = findings.Count - errors;
        json["infoMessageCount"] = 0;
        json["validationMessages"] = new JsonObject(findings
            .GroupBy(finding => finding.Key)
            .Select(group => KeyValuePair.Create(group.Key, (JsonNode?)group.Select(Message).ToJsonArray())));
    }

    public override void Prepare(Draft draft)
    {
        var resolve = Resolvers.ReadableBy(draft.Editor);

        // A body with the key of a stored object and no content of its own asks about that object.
        var hasContent = ((string[])["nodes", "dataFlow", "pipeline", "expr", "signatures"]).Any(draft.Sent.ContainsKey);
        var subject = (hasContent ? null : References.Follow(draft.Sent, _checked, resolve)) ?? draft.Sent;
        draft.Json.CopyFrom(subject, "name", "identifier");
        draft.Json["modelType"] = Names.IdentifierFor(Noun);
        Report(draft.Json, Structure.Check(_checked, subject, resolve, FlowFunctions.In(draft.Work.State, draft.Place.Workspace.Key, resolve)));
    }

    private static JsonObject Message(Finding finding) => new()
    {
        ["level"] = finding.IsError ? "ERROR" : "WARNING",
        ["messageKey"] = finding.Code,
        ["validationMessage"] = finding.Message,
    };
}
