using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>A decision as the control API shows it.</summary>
internal static class DecisionJson
{
    private const string Hidden = "The call was aimed at a tenancy whose policies this request may not read.";

    /// <summary>The refusals that are stored with a run.</summary>
    public static List<JsonObject> Stored(IEnumerable<JsonObject> refusals, ControlScope scope) => [.. refusals.Select(refusal => (scope.Covers(refusal.Text("tenancyId"))
        ? refusal.Copy()
        : new JsonObject { ["summary"] = Hidden, ["explanation"] = Hidden }.CopyFrom(refusal, "time", "principal", "operation", "permission")).Overlay(new JsonObject { ["allowed"] = false }))];

    /// <param name="record">The decision.</param>
    /// <param name="request">Of the reader, who is told nothing of the policies and names of other tenancies.</param>
    /// <param name="withDetail">Adds the explanation in its structured form.</param>
    /// <param name="withFixes">Whether its text ends in the statements that would allow it.</param>
    public static JsonObject Of(DecisionRecord record, ControlRequest request, bool withDetail = false, bool withFixes = true)
    {
        var (engine, compartmentId) = (record.Directory.Engine, record.Request?.CompartmentId);
        var isHidden = compartmentId is not null && !request.Scope.Covers(engine.TenancyOf(compartmentId)?.Id);
        var explanation = isHidden ? null : record.Explain(request.State);
        var hidden = isHidden ? Hidden : null;
        var json = new JsonObject
        {
            ["requestId"] = record.RequestId,
            ["time"] = record.Time.ToWire(),
            ["principal"] = record.PrincipalName,
            ["operation"] = record.Operation?.Name,
            ["permission"] = record.Decision.Permission is { Length: > 0 } permission ? permission : null,
            ["compartmentId"] = isHidden ? null : compartmentId,
            ["compartment"] = isHidden || compartmentId is null ? null : engine.PathOf(compartmentId),
            ["variables"] = (explanation?.Variables ?? []).GroupBy(variable => variable.Name, variable => variable.Value)
                .ToDictionary(values => values.Key, values => string.Join(", ", values)).ToJsonObject(),
            ["allowed"] = record.IsAllowed,
            ["failure"] = isHidden ? null : record.Failure,
            ["summary"] = hidden ?? explanation?.Summary ?? record.Summary(),
            ["explanation"] = hidden ?? record.ToText(explanation, withFixes),
        };
        if (withDetail)
        {
            json["route"] = record.Operation?.Route is { } route ? $"{route.Method} {route.Path}" : null;
            json["detail"] = explanation is null ? null : JsonText.ParseObject(JsonText.Write(explanation.WriteJson));
        }

        return json;
    }
}
