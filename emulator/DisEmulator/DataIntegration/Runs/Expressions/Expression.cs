namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>The one evaluator of REST tasks and pipelines: a subset of the SQL-like language, with SQL's rules for NULL.</summary>
internal static class Expression
{
    /// <exception cref="ExpressionException">It names the expression and the cause.</exception>
    public static JsonNode? Evaluate(string text, Scope scope) => Run(text, scope, Values.ToJson);

    /// <summary>Whether a condition is true. NULL is not.</summary>
    /// <exception cref="ExpressionException">It names the expression and the cause.</exception>
    public static bool Holds(string text, Scope scope) => Run(text, scope, value => Values.Truth(value) == true);

    private static T Run<T>(string text, Scope scope, Func<object?, T> convert)
    {
        try
        {
            return convert(new Parser(Lexer.Read(Placeholders.Fill(text, scope))).ReadAll()(scope));
        }
        catch (Exception e) when (e is ExpressionException or OverflowException or ArgumentOutOfRangeException)
        {
            var cause = e is ExpressionException ? e.Message : "a value is out of range";
            throw new ExpressionException($"The expression \"{Values.Shorten(text.Trim())}\" cannot be evaluated: {cause}.");
        }
    }
}
