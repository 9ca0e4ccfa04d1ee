using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>The evaluator of REST tasks and pipelines. It shares its parser and its function table with data flows.</summary>
internal static class Expression
{
    private const int MostGuesses = 20;

    /// <exception cref="ExpressionException">It names the expression and the cause.</exception>
    public static JsonNode? Evaluate(string text, Scope scope) => Run(text, scope, Values.ToJson);

    /// <summary>Whether a condition is true. NULL is not.</summary>
    /// <exception cref="ExpressionException">It names the expression and the cause.</exception>
    public static bool Holds(string text, Scope scope) => Run(text, scope, value => Values.Truth(value) == true);

    /// <summary>Why the text cannot be parsed, whether its placeholders bring names, numbers, operators or nothing. Null if it can be.</summary>
    public static ExpressionException? SyntaxFault(string text)
    {
        var holes = Placeholders.In(text);
        var filled = Placeholders.Masked(text);
        for (var guesses = 0; guesses < MostGuesses && FaultIn(filled) is { } fault; guesses++)
        {
            var (start, length) = holes.FindLast(hole => hole.Start <= fault.Position);
            string[] guessed = length == 0 ? [] : [new('1', length), "=".PadRight(length), new(' ', length)];
            filled = guessed.Select(guess => filled.Remove(start, length).Insert(start, guess))
                .FirstOrDefault(other => FaultIn(other) is not { } later || later.Position > fault.Position);
            if (filled is null)
            {
                return fault;
            }
        }

        return null;
    }

    private static ExpressionException? FaultIn(string text)
    {
        try
        {
            Parser.Parse(text, Dialect.Task);
            return null;
        }
        catch (ExpressionException e)
        {
            return e.IsUnsupported ? null : e;
        }
    }

    private static T Run<T>(string text, Scope scope, Func<object?, T> convert)
    {
        try
        {
            return convert(Terms.Of(Parser.Parse(Placeholders.Fill(text, scope), Dialect.Task))(scope));
        }
        catch (Exception e) when (e is ExpressionException or OverflowException or ArgumentOutOfRangeException)
        {
            var cause = e is ExpressionException fault ? fault.Detail : "a value is out of range";
            throw new ExpressionException($"The expression \"{Values.Shorten(text.Trim())}\" cannot be evaluated: {cause}.");
        }
    }
}
