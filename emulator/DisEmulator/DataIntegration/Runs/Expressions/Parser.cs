namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>A parsed part of an expression. Its value is one of those that <see cref="Values"/> describes.</summary>
internal delegate object? Term(Scope scope);

/// <summary>Reads tokens into terms, loosest operator first.</summary>
internal sealed class Parser(List<Token> tokens)
{
    public const int MaxDepth = 64;

    private int _next;
    private int _depth;

    public Term ReadAll()
    {
        var term = Any();
        return tokens[_next].Kind == TokenKind.End ? term : throw Unexpected("an operator");
    }

    private Term Any() => Nested(() => Chain(() => Chain(Negation, "AND", "&&"), "OR"));

    private Term Negation() => Take("NOT") || Take("!") ? Operators.Not(Nested(Negation)) : Predicate();

    private Term Predicate()
    {
        var left = Chain(Sum, "==", "=", "!=", "<>", "<", "<=", ">", ">=");
        var isNullTest = Take("IS");
        var isNegated = Take("NOT");
        Term test;
        if (isNullTest)
        {
            Expect("NULL");
            test = scope => left(scope) is null;
        }
        else if (Take("IN"))
        {
            Expect("(");
            test = Operators.In(left, Arguments());
        }
        else if (Take("BETWEEN"))
        {
            var low = Sum();
            Expect("AND");
            test = Operators.Between(left, low, Sum());
        }
        else
        {
            test = Take("LIKE") ? Operators.Binary("LIKE", left, Sum()) : isNegated ? throw Unexpected("IN, BETWEEN or LIKE") : left;
        }

        return isNegated ? Operators.Not(test) : test;
    }

    private Term Sum() => Chain(() => Chain(Signed, "*", "/", "%"), "+", "-", "||");

    private Term Signed() => Take("-") ? Operators.Binary("-", _ => 0m, Nested(Signed)) : Primary();

    private Term Primary()
    {
        if (Take("("))
        {
            var inner = Any();
            Expect(")");
            return inner;
        }

        var token = tokens[_next].Kind is TokenKind.Symbol or TokenKind.End ? throw Unexpected("a value") : tokens[_next++];
        if (token.Kind != TokenKind.Word)
        {
            object value = token.Kind == TokenKind.Text ? token.Text : Values.Number(token.Text);
            return _ => value;
        }

        return token.Text.ToUpperInvariant() switch
        {
            "TRUE" => _ => true,
            "FALSE" => _ => false,
            "NULL" => _ => null,
            "CASE" => Case(),
            "CAST" => Cast(),
            var name when Take("(") => Functions.Call(name, Arguments()),
            ("CURRENT_DATE" or "CURRENT_TIMESTAMP") and var name => Functions.Call(name, []),
            _ => scope => Values.Of(scope[token.Text]),
        };
    }

    private Term Case()
    {
        var subject = tokens[_next].Is("WHEN") ? null : Any();
        List<(Term Test, Term Result)> branches = [];
        Expect("WHEN");
        do
        {
            var test = subject is null ? Any() : Operators.Binary("=", subject, Any());
            Expect("THEN");
            branches.Add((test, Any()));
        }
        while (Take("WHEN"));

        var otherwise = Take("ELSE") ? Any() : _ => null;
        Expect("END");
        return scope => (branches.Find(branch => Values.Truth(branch.Test(scope)) == true).Result ?? otherwise)(scope);
    }

    private Term Cast()
    {
        Expect("(");
        var value = Any();
        Expect("AS");
        var convert = Casts.To(tokens[_next].Kind == TokenKind.Word ? tokens[_next++].Text : throw Unexpected("a type"));
        if (Take("("))
        {
            // A length or a precision is read and not applied.
            Arguments();
        }

        Expect(")");
        return scope => value(scope) is { } known ? convert(known) : null;
    }

    private List<Term> Arguments()
    {
        List<Term> arguments = [];
        while (!Take(")"))
        {
            if (arguments.Count > 0 && !Take(","))
            {
                throw Unexpected("a comma or )");
            }

            arguments.Add(Any());
        }

        return arguments;
    }

    private Term Chain(Func<Term> operand, params string[] operators)
    {
        var left = operand();
        while (Array.Find(operators, Take) is { } symbol)
        {
            left = Operators.Binary(symbol, left, operand());
        }

        return left;
    }

    private Term Nested(Func<Term> read)
    {
        var term = ++_depth > MaxDepth ? throw new ExpressionException($"it is nested more than {MaxDepth} deep") : read();
        _depth--;
        return term;
    }

    private bool Take(string text)
    {
        var isNext = tokens[_next].Is(text);
        _next += isNext ? 1 : 0;
        return isNext;
    }

    private void Expect(string text)
    {
        if (!Take(text))
        {
            throw Unexpected(text);
        }
    }

    private ExpressionException Unexpected(string wanted) => new($"expected {wanted}, but found {tokens[_next]}");
}
