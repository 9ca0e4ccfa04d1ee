using System.Buffers.Text;
using System.Globalization;
using System.Text;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Reads a task's settings, each of which is a literal or stands for one of the run's parameters.</summary>
internal sealed class RunParameters(Run run)
{
    private static readonly TimeSpan _longest = TimeSpan.FromDays(365);

    /// <summary>The run's inputs, for expressions and placeholders.</summary>
    public Scope Scope => new(
        (string name, out JsonNode? value) =>
        {
            var isKnown = (run.Json["inputs"] as JsonObject ?? []).TryGetAnyCase(name, out value);
            value = ParameterValues.Plain(value);
            value = value.Text("modelType") is "EXPRESSION" or "JSON_TEXT" ? TextOf(value) : value;
            return isKnown;
        },
        run.Work.Now);

    /// <summary>The text of a string, a number, an EXPRESSION or a JSON_TEXT; other JSON as it is.</summary>
    public static string? TextOf(JsonNode? value)
    {
        if (value.Text("modelType") != "JSON_TEXT")
        {
            return value.Text("modelType") == "EXPRESSION" || value.At("exprString") is not null ? value.Text("exprString") : Values.Text(Values.Of(value));
        }

        var text = value.Text("configValues", "configParamValues", "dataParam", "stringValue") ?? "";
        return value.Flag("encoded") == true && Base64.IsValid(text) ? Encoding.UTF8.GetString(Convert.FromBase64String(text)) : text;
    }

    /// <summary>What a setting holds itself, in whichever member.</summary>
    public static JsonNode? LiteralOf(JsonNode? setting) =>
        setting.At("refValue") ?? setting.At("rootObjectValue") ?? setting.At("objectValue") ?? setting.At("stringValue") ?? setting.At("intValue");

    /// <summary>An amount of SECONDS, MINUTES, HOURS or DAYS, of at most a year.</summary>
    public static TimeSpan? Duration(JsonNode? amount, string? unit)
    {
        if (TextOf(amount) is not { Length: > 0 } text)
        {
            return null;
        }

        var seconds = unit?.ToUpperInvariant().TrimEnd('S') switch
        {
            null or "" or "SECOND" => 1,
            "MINUTE" => 60,
            "HOUR" => 3_600,
            "DAY" => 86_400,
            _ => throw new RunFailure($"'{Values.Shorten(unit)}' is not a unit of time. Use SECONDS, MINUTES, HOURS or DAYS."),
        };
        return double.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 0
            ? TimeSpan.FromSeconds(Math.Min(count * seconds, _longest.TotalSeconds))
            : throw new RunFailure($"'{Values.Shorten(text)}' is not an amount of time.");
    }

    /// <summary>A setting of a ConfigValues object. One that names no parameter falls back on its literal.</summary>
    public JsonNode? Setting(JsonNode? configValues, string name)
    {
        var setting = configValues.At("configParamValues", name);
        return ValueOf(setting.Text("parameterValue")) ?? Dereference(LiteralOf(setting));
    }

    /// <summary>The same, for one that the run cannot do without if the task leaves it to one of its parameters.</summary>
    /// <exception cref="RunFailure">That parameter has no value.</exception>
    public JsonNode? Required(JsonNode? configValues, string name, JsonNode? otherwise)
    {
        var parameter = ParameterOf(configValues, name);
        return Setting(configValues, name) ?? otherwise ?? (parameter is null ? null : throw new RunFailure(
            $"Its {name} comes from the parameter {parameter}, which has no value."));
    }

    /// <summary>How late a setting was chosen: 0 for a literal, 1 for a parameter's default, and 2 for a binding.</summary>
    public int Rank(JsonNode? configValues, string name) =>
        ParameterOf(configValues, name) is not { } parameter || ValueOf(parameter) is null ? 0 : run.Hidden.Texts("bound").Contains(parameter) ? 2 : 1;

    public string? Text(JsonNode? configValues, string name) => TextOf(Setting(configValues, name)) is { Length: > 0 } text ? text : null;

    /// <summary>The value of a PARAMETER object; anything else as it is.</summary>
    public JsonNode? Dereference(JsonNode? value) => value.Text("modelType") == "PARAMETER" ? ValueOf(value.Text("key")) ?? ValueOf(value.Text("name")) : value;

    private string? ParameterOf(JsonNode? configValues, string name)
    {
        var setting = configValues.At("configParamValues", name);
        var key = setting.Text("parameterValue") ?? (setting.Text("refValue", "modelType") == "PARAMETER" ? setting.Text("refValue", "key") : null);
        return key is null ? null : run.Hidden.Text("parameterNames", key) ?? key;
    }

    private JsonNode? ValueOf(string? keyOrName) =>
        keyOrName is null ? null : ParameterValues.Plain(run.Json.At("inputs", run.Hidden.Text("parameterNames", keyOrName) ?? keyOrName));
}
