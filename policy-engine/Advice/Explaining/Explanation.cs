using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>Why a request was decided as it was.</summary>
public sealed class Explanation
{
    internal Explanation()
    {
    }

    /// <summary>The decision that it explains.</summary>
    public Decision Decision { get; internal init; }

    /// <summary>One line for a log.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>The variables of the request, with their values.</summary>
    public IReadOnlyList<Variable> Variables { get; internal init; } = [];

    /// <summary>The explanation for a terminal.</summary>
    public string ToText() => Summary;

    /// <summary>Writes the explanation as one JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteStartObject();
        writer.WriteBoolean("allowed", Decision.Allowed);
        writer.WriteString("summary", Summary);
        writer.WriteEndObject();
    }
}
