using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions.Functions;

/// <summary>The functions of data flows, pipelines and REST tasks.</summary>
internal static class FunctionTable
{
    private static readonly Dictionary<string, Function> _all = ((Function[])
    [
        .. AggregateFunctions.All, .. ConditionalFunctions.All, .. IdentityFunctions.All, .. JsonFunctions.All, .. NestedFunctions.All,
        .. NumberFunctions.All, .. PatternFunctions.All, .. TextFunctions.All, .. TimeFunctions.All, .. WindowFunctions.All,
    ]).ToDictionary(function => function.Name, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> Names => _all.Keys;

    public static bool Has(string name) => _all.ContainsKey(name);

    /// <exception cref="ExpressionException">The function is unknown, which the cloud may not find; or the call has the wrong form.</exception>
    public static Function For(CallNode call)
    {
        var function = _all.GetValueOrDefault(call.Name)
            ?? throw ExpressionException.Unsupported($"the function {Excerpt.Of(call.Name.ToUpperInvariant())}", NearestName.Find(call.Name, Names)).At(call.Position);
        var (name, count) = (function.Name, call.Arguments.Count);
        var fault = function switch
        {
            _ when count < function.Fewest || count > function.Most => $"there is no {name} with {count} argument{(count == 1 ? "" : "s")}: it takes {Takes(function)}",
            { Kind: FunctionKind.Scalar } when call.HasClauses => $"{name} is neither an aggregate nor a window function",
            { Kind: FunctionKind.Window } when call.Over is null => $"{name} needs an OVER clause",
            { Kind: FunctionKind.Aggregate } when call.IgnoresNulls => $"{name} takes no IGNORE NULLS",
            _ when call.Over is not null && (call.IsDistinct || call.Filter is not null) => "a window function takes neither DISTINCT nor FILTER",
            _ when call.WithinGroup.Count > 0 && name != "LISTAGG" => $"{name} takes no WITHIN GROUP",
            _ => null,
        };
        return fault is null ? function : throw new ExpressionException(fault, call.Position);
    }

    private static string Takes(Function function) =>
        function.Most == Function.Many ? $"at least {function.Fewest}" : function.Most == function.Fewest ? $"{function.Most}" : $"{function.Fewest} to {function.Most}";
}
