using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>The parameters of a flow and of its task, with the values that they have for one run.</summary>
internal sealed class FlowParameters(JsonObject flow, FlowContext context)
{
    public const string LastLoadDate = "SYS.LAST_LOAD_DATE";

    // The task's come first, since they beat the flow's.
    private readonly List<JsonObject> _declared =
    [
        .. context.Task.Objects("parameters")
            .Concat(flow.Objects("parameters"))
            .Concat(flow.Objects("nodes").SelectMany(node => node.Objects("operator", "parameters")))
            .Where(parameter => parameter.Filled("name") is not null),
    ];

    public IEnumerable<string> Names => _declared.Select(parameter => parameter.Text("name")!).Concat(context.Values.Select(entry => entry.Key)).Distinct();

    /// <summary>The name of the parameter that has this key or, in any letter case, this name. Null if there is none.</summary>
    public string? NameOf(string keyOrName) => _declared.Find(parameter => parameter.Text("key") == keyOrName).Text("name")
        ?? Names.Where(name => name.Equals(keyOrName, StringComparison.OrdinalIgnoreCase)).MinBy(name => name != keyOrName);

    /// <summary>A member of an operator, a port or a rule, unless the owner's settings leave it to a parameter that has a value.</summary>
    public JsonNode? Setting(JsonNode? owner, string member, string? setting = null)
    {
        var config = owner.At("opConfigValues", "configParamValues", setting ?? member) ?? owner.At("configValues", "configParamValues", setting ?? member)
            ?? owner.At(member, "configValues", "configParamValues", setting ?? member);
        var literal = config.At("refValue") ?? config.At("rootObjectValue") ?? config.At("objectValue") ?? config.At("stringValue");
        return literal.Text("modelType") == "PARAMETER"
            ? ValueOf(literal.Text("key")) ?? ValueOf(literal.Text("name")) ?? owner.At(member)
            : ValueOf(config.Text("parameterValue")) ?? literal ?? owner.At(member);
    }

    /// <summary>The same as text, which is an expression's own if it is one. Null if it is blank.</summary>
    public string? Text(JsonNode? owner, string member) => TextOf(Setting(owner, member));

    /// <summary>The text of a parameter that holds a condition; null for any other.</summary>
    public string? ExpressionOf(string name) =>
        ValueOf(name) is var value && (value.At("exprString") is not null || DeclaredTypes.NameOf(TypeOf(name)) == "EXPRESSION") ? TextOf(value) : null;

    /// <summary>A parameter as a typed constant; null if there is none of this name.</summary>
    /// <exception cref="ExpressionException">It has no value, or one that is not of its type.</exception>
    public SqlValue? Constant(string written)
    {
        var name = NameOf(written) ?? written;
        var (value, isSystem) = (ValueOf(name), name.StartsWith("SYS.", StringComparison.OrdinalIgnoreCase));
        if (NameOf(written) is null && !isSystem)
        {
            return null;
        }

        var isTime = name.ToUpperInvariant() is LastLoadDate or "SYS.TASK_START_TIME";
        var type = isTime ? DataType.Timestamp : value is JsonObject or JsonArray ? DataType.String : ScalarTypeOf(name, value);
        return value switch
        {
            null when context.IsDesignTime => SqlValue.Null(type),
            null when name.Equals(LastLoadDate, StringComparison.OrdinalIgnoreCase) => SqlValue.Constant("1970-01-01 00:00:00", type),
            null when isSystem => throw ExpressionException.Unsupported($"the system parameter {name}", NearestName.Find(name, Names)),
            null => throw new ExpressionException($"the parameter {name} has no value"),
            JsonValue => Typed(value.Text()!, type) ?? throw new ExpressionException($"the parameter {name} is '{value.Text()}', which is not of its type, {type}"),
            _ => SqlValue.Text(value.Text("configValues", "configParamValues", "dataParam", "stringValue") ?? value.Text("name") ?? value.ToJsonString()),
        };
    }

    /// <summary>A constant from its text; null if that is not of the type, where a cast would quietly give NULL.</summary>
    public static SqlValue? Typed(string text, DataType type)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (type.IsTime)
        {
            var isTime = DateTimeOffset.TryParse(text, invariant, DateTimeStyles.AssumeUniversal, out var time) && text.Contains('-', StringComparison.Ordinal);
            return isTime ? SqlValue.Constant(time.UtcDateTime.ToString(type == DataType.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.ffffff", invariant), type) : null;
        }

        var fits = type switch
        {
            IntegralType whole => decimal.TryParse(text, NumberStyles.Float, invariant, out var number) && decimal.IsInteger(number)
                && number >= long.MinValue >> (64 - whole.Bits) && number <= long.MaxValue >> (64 - whole.Bits),
            _ when type.IsNumeric => double.TryParse(text, NumberStyles.Float, invariant, out _),
            _ => type != DataType.Boolean || bool.TryParse(text, out _),
        };
        return fits ? SqlValue.Constant(text, type) : null;
    }

    private static string? TextOf(JsonNode? value) => value.Filled() ?? value.Filled("exprString");

    // As a literal in an expression would be typed.
    private static DataType NumberType(string? text) =>
        !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? DataType.Double
        : number.Scale == 0 && Math.Abs(number) <= int.MaxValue ? DataType.Integer
        : new DecimalType(Math.Abs(decimal.Truncate(number)).ToString(CultureInfo.InvariantCulture).Length + number.Scale, number.Scale);

    private IEnumerable<JsonObject> Declarations(string name) => _declared.Where(parameter => parameter.Text("name") == name);

    private JsonNode? TypeOf(string name) =>
        Declarations(NameOf(name) ?? name).Select(parameter => parameter["type"] ?? parameter["typeName"]).FirstOrDefault(type => type is not null);

    private JsonNode? ValueOf(string? keyOrName) => keyOrName is null || NameOf(keyOrName) is not { } name ? null
        : context.Values[name] ?? Declarations(name).Select(one => one["rootObjectDefaultValue"] ?? one["defaultValue"]).FirstOrDefault(value => value is not null);

    // A decimal takes its digits from its value, so that it is neither rounded nor padded.
    private DataType ScalarTypeOf(string name, JsonNode? value)
    {
        var declared = TypeOf(name);
        var typeName = DeclaredTypes.NameOf(declared.At("wrappedType") ?? declared);
        return (typeName is null ? null : TypeNames.Find(typeName.Split('(')[0]), value?.GetValueKind()) switch
        {
            (DecimalType, _) or (null, JsonValueKind.Number) => NumberType(value.Text()),
            (null, JsonValueKind.True or JsonValueKind.False) => DataType.Boolean,
            var (type, _) => type ?? DataType.String,
        };
    }
}
