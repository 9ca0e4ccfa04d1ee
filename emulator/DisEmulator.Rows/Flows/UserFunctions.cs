using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Expressions.Functions;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>The user-defined functions that a flow can call, as <c>LIBRARY.FUNCTION</c> or, where only one has the name, as <c>FUNCTION</c>.</summary>
internal sealed partial class UserFunctions(IEnumerable<LibraryFunction> functions)
{
    private List<LibraryFunction>? _all;

    /// <exception cref="ExpressionException">Several libraries have it.</exception>
    public UserFunction? Find(string name) => Named(name) switch
    {
        [] => null,
        [var only] when only.Json.Objects("signatures").Skip(1).Any() => throw ExpressionException.Unsupported($"which signature of {name} to take"),
        [var only] => Read(only.Json),
        var several => throw new ExpressionException(
            $"{name} is ambiguous, since it could be {string.Join(" or ", several.Take(5).Select(function => NamesOf(function).First()))}"),
    };

    /// <summary>The functions that texts seem to call, whether or not those can be parsed.</summary>
    public IEnumerable<LibraryFunction> CalledIn(IEnumerable<string> texts) => texts
        .SelectMany(text => Call().Matches(text), (_, call) => call.Groups[1].Value)
        .Where(name => name.Length > 0 && !FunctionTable.Has(name))
        .Distinct(StringComparer.OrdinalIgnoreCase)
        .SelectMany(Named)
        .Distinct();

    private static UserFunction Read(JsonObject json)
    {
        var signature = json.Objects("signatures").FirstOrDefault();
        return new UserFunction(
            json.Filled("identifier") ?? json.Filled("name") ?? "",
            [.. signature.Objects("arguments").Select(argument => new UserArgument(argument.Text("name") ?? "", DeclaredTypes.Of(argument)))],
            json.Text("expr", "exprString") ?? "",
            DeclaredTypes.Read(signature.At("retType")));
    }

    // Text in quotes is matched too, so that it is passed over.
    [GeneratedRegex(@"'(?>[^'\\]+|\\.)*'|(?<![\w.])((?>[\w.]+))\s*\(")]
    private static partial Regex Call();

    private List<LibraryFunction> Named(string name) =>
        (_all ??= [.. functions]).FindAll(function => NamesOf(function).Contains(name, StringComparer.OrdinalIgnoreCase));

    private static IEnumerable<string> NamesOf(LibraryFunction function) => ((string?[])[function.Json.Filled("identifier"), function.Json.Filled("name")])
        .OfType<string>()
        .SelectMany(name => function.Library is null ? [name] : (string[])[$"{function.Library}.{name}", name]);
}
