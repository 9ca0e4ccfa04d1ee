using System.Text;
using System.Text.RegularExpressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>The faults of an expression that show without knowing its functions or columns.</summary>
internal static partial class ExpressionRules
{
    public static IEnumerable<string> FaultsIn(JsonObject step) => References.Outermost(step)
        .Select(part => part.Json.Text("exprString"))
        .OfType<string>()
        .Select(text => Scan(text).Fault)
        .OfType<string>();

    public static IEnumerable<Finding> OfFunction(Subject function)
    {
        var signatures = function.Json.Objects("signatures").ToList();
        if (signatures.Count == 0)
        {
            yield return function.Error("NO_SIGNATURE", "has no signature");
        }

        var arguments = signatures.Select(signature => signature.Objects("arguments").Select(argument => argument.Text("name")).OfType<string>()).ToList();
        foreach (var twins in arguments.SelectMany(names => names.CountBy(name => name)).Where(entry => entry.Value > 1))
        {
            yield return function.Error("DUPLICATE_ARGUMENT", $"has {twins.Value} arguments named {twins.Key}");
        }

        var text = function.Json.Text("expr", "exprString");
        if (string.IsNullOrWhiteSpace(text))
        {
            yield return function.Error("NO_EXPRESSION", "has no expression");
            yield break;
        }

        var (code, fault) = Scan(text);
        if (fault is not null)
        {
            yield return function.Error("BAD_EXPRESSION", $"has an expression with {fault}");
        }

        var used = Argument().Matches(code).Select(match => match.Groups[1].Value).ToList();
        var declared = arguments.SelectMany(names => names).ToList();
        foreach (var name in used.Except(declared, StringComparer.OrdinalIgnoreCase))
        {
            yield return function.Error("UNKNOWN_ARGUMENT", $"uses ${name}, which is not one of its arguments");
        }

        foreach (var name in declared.Except(used, StringComparer.OrdinalIgnoreCase))
        {
            yield return function.Warning("UNUSED_ARGUMENT", $"never uses its argument {name}");
        }
    }

    /// <summary>The text outside quotes, and what is wrong with the quotes and parentheses.</summary>
    private static (string Code, string? Fault) Scan(string text)
    {
        var code = new StringBuilder();
        var (quote, depth) = ('\0', 0);
        for (var i = 0; i < text.Length && depth >= 0; i++)
        {
            var letter = text[i];
            if (quote != '\0')
            {
                i += letter == '\\' ? 1 : 0;
                quote = letter == quote ? '\0' : quote;
                continue;
            }

            quote = letter is '\'' or '"' or '`' ? letter : quote;
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            code.Append(letter);
        }

        return (code.ToString(), quote != '\0' ? $"a {quote} that is never closed"
            : depth > 0 ? "a ( that is never closed"
            : depth < 0 ? "a ) that closes nothing"
            : null);
    }

    [GeneratedRegex(@"\$([A-Za-z_]\w*)")]
    private static partial Regex Argument();
}
