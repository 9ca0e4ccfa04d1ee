namespace DisEmulator.Rows.Expressions.Syntax;

/// <summary>The one parser of data flows, pipelines and REST tasks. It reads the loosest operator first.</summary>
internal sealed partial class Parser
{
    private static readonly string[][] _logic = [["OR"], ["AND", "&&"]];
    private static readonly string[][] _values = [["<=>", "==", "=", "!=", "<>", "<", "<=", ">", ">="], ["|"], ["^"], ["&"], ["+", "-", "||"], ["*", "/", "%", "DIV"]];
    private static readonly string[] _reserved = ["AND", "OR", "WHEN", "THEN", "ELSE"];

    private readonly TokenReader _tokens;
    private readonly Dialect _dialect;

    private Parser(string text, Dialect dialect) => (_tokens, _dialect) = (new TokenReader(text, dialect), dialect);

    private int Here => _tokens.Next.Position;

    /// <exception cref="ExpressionException">The text is malformed or too large.</exception>
    public static Node Parse(string text, Dialect dialect)
    {
        var parser = new Parser(text, dialect);
        var root = parser.Any();
        parser._tokens.ExpectEnd("an operator");
        return root;
    }

    private static ChainNode Binary(int position, Node left, string symbol, Node right) => new(left, [new Link(position, symbol, right)]);

    private Node Any() => _tokens.Nested(() => Lambda() ?? Chain(_logic, 0, Negation));

    private Node Value() => Chain(_values, 0, Signed);

    private Node Chain(string[][] levels, int level, Func<Node> tightest)
    {
        Node Operand() => level + 1 < levels.Length ? Chain(levels, level + 1, tightest) : tightest();

        var first = Operand();
        List<Link> links = [];
        while (Here is var position && _tokens.TakeAny(levels[level]) is { } symbol)
        {
            links.Add(new Link(position, symbol switch { "&&" => "AND", "==" => "=", "!=" => "<>", _ => symbol }, Operand()));
        }

        return links.Count == 0 ? first : new ChainNode(first, links);
    }

    private LambdaNode? Lambda()
    {
        var (position, isList) = (Here, _tokens.Next.Is("("));
        var last = isList ? 1 : 0;
        while (isList && _tokens.Peek(last).IsName && _tokens.Peek(last + 1).Is(","))
        {
            last += 2;
        }

        if (!_tokens.Peek(last).IsName || (isList && !_tokens.Peek(++last).Is(")")) || !_tokens.Peek(last + 1).Is("->"))
        {
            return null;
        }

        var variables = Enumerable.Range(0, last + 2).Select(_ => _tokens.Read()).Where(token => token.IsName).Select(token => token.Text).ToList();
        return new LambdaNode(position, variables, Any());
    }

    private Node Negation() => Here is var position && _tokens.TakeAny("NOT", "!") is null ? Predicate() : new UnaryNode(position, "NOT", _tokens.Nested(Negation));

    private Node Predicate()
    {
        var (left, position) = (Value(), Here);
        var (isIs, isNegated) = (_tokens.Take("IS"), _tokens.Take("NOT"));
        var test = isIs ? Is(position, left) : _tokens.TakeAny("IN", "BETWEEN", "LIKE", "ILIKE", "RLIKE", "REGEXP") switch
        {
            "IN" => In(position, left),
            "BETWEEN" => Between(position, left),
            "LIKE" => new LikeNode(position, left, Value(), Escape()),
            "ILIKE" => new LikeNode(position, new CallNode(position, "LOWER", [left]), new CallNode(position, "LOWER", [Value()]), Escape()),
            null => isNegated ? throw _tokens.Unexpected("IN, BETWEEN or LIKE") : left,
            _ => new CallNode(position, "REGEXP_LIKE", [left, Value()]),
        };
        return isNegated ? new UnaryNode(position, "NOT", test) : test;
    }

    private Node Is(int position, Node left) =>
        _tokens.Take("NULL") ? new UnaryNode(position, "IS NULL", left)
        : _tokens.Take("DISTINCT", "FROM") ? new UnaryNode(position, "NOT", Binary(position, left, "<=>", Value()))
        : Binary(position, left, "<=>", new TruthNode(position, (_tokens.TakeAny("TRUE", "FALSE") ?? throw _tokens.Unexpected("NULL")) == "TRUE"));

    private InNode In(int position, Node left)
    {
        _tokens.Expect("(");
        return new InNode(position, left, Arguments());
    }

    private BetweenNode Between(int position, Node left)
    {
        var low = Value();
        _tokens.Expect("AND");
        return new BetweenNode(position, left, low, Value());
    }

    private char Escape() => !_tokens.Take("ESCAPE") ? '\\'
        : _tokens.Next is { Kind: TokenKind.Text, Text.Length: 1 } ? _tokens.Read().Text[0]
        : throw _tokens.Unexpected("a text of one character");

    private Node Signed()
    {
        var position = Here;
        return _tokens.TakeAny("-", "+", "~") switch
        {
            null => Members(Primary()),
            "-" when _tokens.Next.Kind == TokenKind.Number => new NumberNode(position, "-" + _tokens.Read().Text),
            var symbol => new UnaryNode(position, symbol, _tokens.Nested(Signed)),
        };
    }

    private Node Members(Node value)
    {
        var position = Here;
        Node? index = _tokens.Take(".") ? new TextNode(Here, _tokens.Name("a member's name")) : _tokens.Take("[") ? Closed(Any(), "]") : null;
        return index is null ? value : _tokens.Nested(() => Members(new IndexNode(position, value, index)));
    }

    private Node Primary()
    {
        var position = Here;
        return _tokens.Next.Kind switch
        {
            _ when _tokens.Take("(") => Closed(Any(), ")"),
            _ when _tokens.Take(Lexer.MacroInput) => new MacroInputNode(position),
            TokenKind.Number => new NumberNode(position, _tokens.Read().Text),
            TokenKind.Parameter => new ParameterNode(position, _tokens.Read().Text),
            TokenKind.Text => Text(),
            TokenKind.Word when !_tokens.Peek(1).Is(".") => Keyword() ?? NameOrCall(),
            TokenKind.Word or TokenKind.QuotedName => NameOrCall(),
            _ => throw _tokens.Unexpected("a value"),
        };
    }

    private TextNode Text()
    {
        var (position, parts) = (Here, new List<string> { _tokens.Read().Text });
        while (_dialect.HasSparkQuoting && _tokens.Next.Kind == TokenKind.Text)
        {
            parts.Add(_tokens.Read().Text);
        }

        return new TextNode(position, string.Concat(parts));
    }

    // Most keywords are also good names for columns, so what follows them decides.
    private Node? Keyword()
    {
        var (position, word, following) = (Here, _tokens.Next.Text.ToUpperInvariant(), _tokens.Peek(1));
        return word switch
        {
            _ when _reserved.Contains(word) => throw _tokens.Unexpected("a value"),
            "SELECT" when following.IsName || following.Is("*") || following.Kind == TokenKind.Number => throw ExpressionException.Unsupported("subqueries").At(position),
            "TRUE" or "FALSE" or "NULL" when _tokens.Take(word) => new TruthNode(position, word == "NULL" ? null : word == "TRUE"),
            "CASE" when _tokens.Take(word) => Case(position),
            "CAST" when _tokens.Take(word, "(") => Cast(position),
            "DATE" or "TIMESTAMP" when following.Kind == TokenKind.Text && _tokens.Take(word) => new CastNode(position, Text(), word, TypeNames.Find(word)),
            "INTERVAL" when following.Kind is TokenKind.Text or TokenKind.Number && _tokens.Take(word) => Interval(position),
            "CURRENT_DATE" or "CURRENT_TIMESTAMP" when !following.Is("(") && _tokens.Take(word) => new CallNode(position, word, []),
            _ => null,
        };
    }

    private Node NameOrCall()
    {
        var (position, path) = (Here, new List<string> { _tokens.Read().Text });
        while (_tokens.Take("."))
        {
            if (_tokens.Take(Lexer.MacroInput))
            {
                return new MacroInputNode(position);
            }

            path.Add(_tokens.Name("a name"));
        }

        return _tokens.Take("(") ? Call(position, string.Join('.', path)) : new NameNode(position, path);
    }

    private CaseNode Case(int position)
    {
        var subject = _tokens.Next.Is("WHEN") ? null : Any();
        List<Branch> branches = [];
        _tokens.Expect("WHEN");
        do
        {
            branches.Add(new Branch(Closed(Any(), "THEN"), Any()));
        }
        while (_tokens.Take("WHEN"));

        return Closed(new CaseNode(position, subject, branches, _tokens.Take("ELSE") ? Any() : null), "END");
    }

    private CastNode Cast(int position) => Closed(new CastNode(position, Closed(Any(), "AS"), _tokens.Next.Text, new TypeReader(_tokens).Read()), ")");

    private IntervalNode Interval(int position)
    {
        var isSimple = int.TryParse(_tokens.Next.Text, out _) && _tokens.Peek(1).Kind == TokenKind.Word && _tokens.Peek(2).Kind != TokenKind.Number && !_tokens.Peek(2).Is("TO");
        return isSimple
            ? new IntervalNode(position, _tokens.WholeNumber(), _tokens.Read().Text.ToUpperInvariant().TrimEnd('S'))
            : throw ExpressionException.Unsupported("an interval other than a whole number of one unit").At(position);
    }

    private T Closed<T>(T inner, string closer)
    {
        _tokens.Expect(closer);
        return inner;
    }
}
