using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>What a step can read: the pipeline's parameters and variables, and the outputs of the steps that have ended.</summary>
internal sealed class StepInputs(Run run, List<Step> steps, Step step)
{
    private readonly RunParameters _parameters = run.Parameters;

    /// <summary>An output is <c>STEP.NAME</c>, or just <c>NAME</c> if its step links to this one.</summary>
    public Scope Scope => new Scope(Find, run.Work.Now).With(run.Hidden["variables"]!.AsObject());

    public static JsonObject InitialVariables(JsonObject pipeline)
    {
        JsonObject variables = [];
        foreach (var variable in pipeline.Objects("variables"))
        {
            variables[variable.Text("name") ?? variable.Text("identifier") ?? ""] =
                (variable["rootObjectDefaultValue"] ?? variable["defaultValue"])?.DeepClone();
        }

        return variables;
    }

    /// <summary>Gives each variable the value that an expression step computed under its name.</summary>
    public static void SetVariables(Run run, Step step)
    {
        var variables = run.Hidden["variables"]!.AsObject();
        var computed = step.Type == "EXPRESSION_OPERATOR" ? ParameterValues.Unwrap(step.Json["outputs"]) : [];
        foreach (var (name, value) in computed.Where(output => variables.ContainsKey(output.Key)))
        {
            variables[name] = value?.DeepClone();
        }
    }

    /// <summary>The parameters that a node's input links fill from outputs, each with the name of its output.</summary>
    public static JsonObject MappedBy(FlowNode node) => node.Json.Objects("inputLinks")
        .SelectMany(link => Parts.Of(link).Select(part => part.Json))
        .Where(map => map.Text("sourceFieldName") is not null && map.Text("targetFieldName") is not null)
        .Select(map => KeyValuePair.Create(map.Text("targetFieldName")!, map.Text("sourceFieldName")!))
        .DistinctBy(pair => pair.Key)
        .ToJsonObject();

    /// <summary>A pipeline gives out its variables, and for each output parameter the last output of that name.</summary>
    public static JsonObject OutputsOf(Run run, List<Step> steps)
    {
        var outputs = run.Hidden["variables"]!.AsObject().Copy();
        foreach (var name in run.Hidden.Texts("outputNames"))
        {
            var last = steps.Select(one => one.Json.At("outputs", name)).LastOrDefault(value => value is not null);
            outputs[name] = ParameterValues.Plain(last ?? run.Json.At("inputs", name))?.DeepClone();
        }

        return outputs;
    }

    /// <summary>The values for the parameters of a task operator's task.</summary>
    public JsonObject Bindings()
    {
        var values = Settings();
        foreach (var (name, source) in step.Hidden.TextMap("mapped"))
        {
            values[name] = $"${{{source}}}";
        }

        long added = 0;
        foreach (var (name, value) in values.ToList())
        {
            if (value.Text() is { } text)
            {
                // A placeholder that stands alone passes its value on as it is, be it a number or an object.
                values[name] = Placeholders.Sole(text) is { } sole && Scope.Find(sole, out var found) ? found?.DeepClone() : Placeholders.Fill(text, Scope);
                Values.CheckLength(added += (values[name]?.ToUtf8().Length ?? 0) - text.Length);
            }
        }

        return ParameterValues.Wrap(values);
    }

    /// <summary>A decision's condition: the setting with "condition" in its name, or else the first expression in it.</summary>
    public string? Condition()
    {
        var settings = Settings();
        return RunParameters.TextOf(
            settings.FirstOrDefault(setting => setting.Key.Contains("condition", StringComparison.OrdinalIgnoreCase)).Value
            ?? settings.FirstOrDefault(setting => setting.Value.At("exprString") is not null).Value
            ?? Parts.Of(step.Operator).Select(part => part.Json["exprString"]).FirstOrDefault(text => text is not null));
    }

    private JsonObject Settings()
    {
        JsonObject values = [];
        foreach (var (name, _) in step.Operator.At("opConfigValues", "configParamValues") as JsonObject ?? [])
        {
            values.Set(name, _parameters.Setting(step.Operator["opConfigValues"], name)?.DeepClone());
        }

        foreach (var (name, value) in ParameterValues.Unwrap(step.Operator.At("configProviderDelegate", "bindings")))
        {
            values[name] = _parameters.Dereference(value)?.DeepClone();
        }

        return values;
    }

    private bool Find(string name, out JsonNode? value)
    {
        if (_parameters.Scope.Find(name, out value))
        {
            return true;
        }

        // The designer puts the name of the step that reads in front, so any leading parts are passed over.
        var parts = name.Split('.');
        for (var i = 0; i < parts.Length - 1; i++)
        {
            var source = steps.Find(other => other != step && RunStatus.IsOver(other.State) && other.Name.Equals(parts[i], StringComparison.OrdinalIgnoreCase));
            if (source is not null && (FindOutput(source, string.Join('.', parts[(i + 1)..]), out value) || source.State != RunStatus.Success))
            {
                return true;
            }
        }

        foreach (var link in step.After)
        {
            if (FindOutput(steps.Single(other => other.Key == link.StepKey), name, out value))
            {
                return true;
            }
        }

        return false;
    }

    private static bool FindOutput(Step source, string name, out JsonNode? value)
    {
        var outputs = ParameterValues.Unwrap(source.Json["outputs"]);
        outputs["SYS.STATUS"] = source.State;
        RestResponse.ForExpressions(outputs);
        return outputs.TryGetAnyCase(name, out value) || outputs.TryGetAnyCase($"SYS.{name}", out value);
    }
}
