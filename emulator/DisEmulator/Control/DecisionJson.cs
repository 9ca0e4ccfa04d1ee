using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>A decision as the control API shows it.</summary>
internal static class DecisionJson
{
    /// <param name="record">The decision.</param>
    /// <param name="scope">Of the reader, who is told nothing of the policies and names of other tenancies.</param>
    /// <param name="withDetail">Adds the explanation in its structured form.</param>
    public static JsonObject Of(DecisionRecord record, ControlScope scope, bool withDetail = false)
    {
        var (engine, compartmentId) = (record.Directory.Engine, record.Request?.CompartmentId);
        var isHidden = compartmentId is not null && !scope.Covers(engine.TenancyOf(compartmentId)?.Id);
        var explanation = isHidden ? null : record.Explain();
        var hidden = isHidden ? "The call was aimed at a tenancy whose policies this request may not read." : null;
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
            ["explanation"] = hidden ?? record.ToText(explanation),
        };
        if (withDetail)
        {
            json["route"] = record.Operation?.Route is { } route ? $"{route.Method} {route.Path}" : null;
            json["detail"] = explanation is null ? null : JsonText.ParseObject(JsonText.Write(explanation.WriteJson));
        }

        return json;
    }
}
