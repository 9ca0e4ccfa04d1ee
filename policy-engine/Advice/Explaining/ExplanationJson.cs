using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>The structured form of an explanation. Statements, names and values are as written, since JSON has its own escapes.</summary>
internal static class ExplanationJson
{
    public static void Write(Utf8JsonWriter json, Explanation explanation)
    {
        var facts = explanation.Facts;
        json.WriteStartObject();
        json.WriteBoolean("allowed", explanation.Decision.Allowed);
        json.WriteString("summary", explanation.Summary);
        json.WriteString("principal", facts.Caller.Label);
        json.WriteString("principalId", facts.Caller.Id);
        json.WriteString("principalType", facts.Caller.Type);
        WriteStrings(json, "groups", facts.Caller.Memberships.GroupLabels);
        json.WriteString("operation", facts.Request.Operation.Name);
        json.WriteString("permission", explanation.Decision.Permission);
        WriteObjects(json, "permissions", explanation.Verdicts, WriteVerdict);
        json.WriteString("compartment", explanation.PlaceLabel);
        json.WriteString("compartmentId", facts.Request.CompartmentId);
        json.WriteStartObject("variables");
        foreach (var (name, value) in explanation.Variables)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
        json.WriteString("circumstance", Headline.Circumstance(explanation));
        WriteObjects(json, "deciding", explanation.Deciding, (writer, cited) => WriteStatement(writer, cited, explanation.Names));
        WriteObjects(json, "nearest", explanation.Nearest, (writer, cited) => WriteStatement(writer, cited, explanation.Names));
        WriteObjects(json, "fixes", explanation.Fixes, WriteFix);
        WriteStrings(json, "notes", explanation.Notes);
        json.WriteEndObject();
    }

    private static void WriteVerdict(Utf8JsonWriter json, PermissionVerdict verdict)
    {
        json.WriteString("name", verdict.Permission.Name);
        json.WriteString("partOf", GrantReasons.Least(verdict.Permission));
        json.WriteBoolean("granted", verdict.Decision.Allowed);
    }

    private static void WriteStatement(Utf8JsonWriter json, CitedStatement cited, PlainNames names)
    {
        var rule = cited.Rule;
        json.WriteString("policy", rule.Policy.Name);
        json.WriteString("policyId", rule.Policy.Id);
        json.WriteString("attachedTo", cited.Attachment);
        json.WriteNumber("index", rule.Index);
        json.WriteString("kind", rule.Statement.IsDeny ? "deny" : CamelCase(rule.Statement.Kind.ToString()));
        json.WriteString("text", rule.Text);
        json.WriteString("permission", cited.Permission.Name);
        WriteObjects(json, "reasons", cited.Reasons, (writer, reason) => WriteReason(writer, reason, names));
    }

    private static void WriteReason(Utf8JsonWriter json, Reason reason, PlainNames names)
    {
        json.WriteString("kind", CamelCase(reason.Kind.ToString()));
        json.WriteString("message", names.In(reason.Message));
        json.WriteNumber("start", reason.Span.Start);
        json.WriteNumber("length", reason.Span.Length);
    }

    private static void WriteFix(Utf8JsonWriter json, PolicyFix fix)
    {
        json.WriteString("tenancy", fix.TenancyName);
        json.WriteString("compartmentId", fix.TenancyId);
        WriteStrings(json, "statements", fix.Statements);
    }

    private static string CamelCase(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> items) => WriteArray(json, name, items, json.WriteStringValue);

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeMembers) =>
        WriteArray(json, name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(json, item);
            json.WriteEndObject();
        });

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
