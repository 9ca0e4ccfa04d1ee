using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>The user-defined functions that a flow can call, as <c>LIBRARY.FUNCTION</c> or, where only one has the name, as <c>FUNCTION</c>.</summary>
internal sealed class UserFunctions(IEnumerable<LibraryFunction> functions)
{
    private List<LibraryFunction>? _all;

    /// <summary>The first signature is the one that counts.</summary>
    /// <exception cref="FlowException">It declares a type that the emulator lacks.</exception>
    public static UserFunction Read(JsonObject json)
    {
        var signature = json.Objects("signatures").FirstOrDefault();
        return new UserFunction(
            json.Filled("identifier") ?? json.Filled("name") ?? "",
            [.. signature.Objects("arguments").Select(argument => new UserArgument(argument.Text("name") ?? "", DeclaredTypes.Of(argument)))],
            json.Text("expr", "exprString") ?? "",
            DeclaredTypes.Read(signature.At("retType")));
    }

    /// <exception cref="ExpressionException">Several libraries have it.</exception>
    public UserFunction? Find(string name) => (_all ??= [.. functions]).FindAll(function => NamesOf(function).Contains(name, StringComparer.OrdinalIgnoreCase)) switch
    {
        [] => null,
        [var only] when only.Json.Objects("signatures").Skip(1).Any() => throw ExpressionException.Unsupported($"which signature of {name} to take"),
        [var only] => Read(only.Json),
        var several => throw new ExpressionException(
            $"{name} is ambiguous, since it could be {string.Join(" or ", several.Take(5).Select(function => NamesOf(function).First()))}"),
    };

    private static IEnumerable<string> NamesOf(LibraryFunction function) => ((string?[])[function.Json.Filled("identifier"), function.Json.Filled("name")])
        .OfType<string>()
        .SelectMany(name => function.Library is null ? [name] : (string[])[$"{function.Library}.{name}", name]);
}
