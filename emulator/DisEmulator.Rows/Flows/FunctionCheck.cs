using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>Compiles a user-defined function on its own, with its arguments for parameters.</summary>
internal static class FunctionCheck
{
    private const string What = "its expression";

    /// <summary>Its faults, and the names of the arguments that it never uses.</summary>
    public static (IReadOnlyList<FlowException> Faults, IReadOnlyList<string> Unused) Of(JsonObject function, FlowContext context)
    {
        var (signatures, text) = (function.Objects("signatures").ToList(), function.Filled("expr", "exprString"));
        var names = signatures.ConvertAll(signature => signature.Objects("arguments").Select(argument => argument.Filled("name")?.TrimStart('$')).OfType<string>().ToList());
        List<FlowException> faults =
        [
            .. signatures.Count == 0 ? [new FlowException("NO_SIGNATURE", "it has no signature")] : (FlowException[])[],
            .. names.SelectMany(own => own.CountBy(name => name, StringComparer.OrdinalIgnoreCase)).Where(name => name.Value > 1)
                .Select(twins => new FlowException("DUPLICATE_ARGUMENT", $"it has {twins.Value} arguments named {twins.Key}")),
            .. text is null
                ? [new FlowException("NO_EXPRESSION", "it has no expression")]
                : signatures.DefaultIfEmpty([]).Select(signature => Compile(text, signature, context)).OfType<FlowException>(),
        ];
        bool IsUsed(string name) => Regex.IsMatch(text!, $@"\$\{{?{Regex.Escape(name)}\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return (faults, text is null ? [] : [.. names.SelectMany(own => own).Distinct().Where(name => !IsUsed(name))]);
    }

    private static FlowException? Compile(string text, JsonObject signature, FlowContext context)
    {
        try
        {
            var arguments = signature.Objects("arguments")
                .DistinctBy(argument => argument.Text("name")?.TrimStart('$') ?? "", StringComparer.OrdinalIgnoreCase)
                .ToDictionary(argument => argument.Text("name")?.TrimStart('$') ?? "", DeclaredTypes.Of, StringComparer.OrdinalIgnoreCase);
            return new ColumnScope(new Flow([], context), []) { Arguments = arguments }.CertainFault(text, What, DeclaredTypes.Read(signature["retType"]));
        }
        catch (FlowException fault)
        {
            return fault;
        }
    }
}
