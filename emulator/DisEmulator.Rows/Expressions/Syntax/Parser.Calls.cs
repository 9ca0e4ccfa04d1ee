namespace DisEmulator.Rows.Expressions.Syntax;

// A function's arguments, and the clauses of aggregate and window functions.
internal sealed partial class Parser
{
    private CallNode Call(int position, string name)
    {
        var isDistinct = _tokens.Take("DISTINCT");
        var call = WordedCall(position, name.ToUpperInvariant()) ?? new CallNode(position, name, Arguments(name.ToUpperInvariant()));
        return call with
        {
            IsDistinct = isDistinct,
            WithinGroup = _tokens.Take("WITHIN", "GROUP", "(") ? Closed(Order(), ")") : [],
            Filter = _tokens.Take("FILTER", "(", "WHERE") ? Closed(Any(), ")") : null,
            IgnoresNulls = !_tokens.Take("RESPECT", "NULLS") && _tokens.Take("IGNORE", "NULLS"),
            Over = _tokens.Take("OVER", "(") ? Closed(Window(), ")") : null,
        };
    }

    // The calls that begin with something other than an argument.
    private CallNode? WordedCall(int position, string name)
    {
        if (name == "COUNT" && _tokens.Take("*", ")"))
        {
            return new CallNode(position, name, [new NumberNode(position, "1")]);
        }

        if (name == "EXTRACT" && _tokens.Next.IsName && _tokens.Peek(1).Is("FROM"))
        {
            var part = Closed(_tokens.Read().Text.ToUpperInvariant(), "FROM");
            return new CallNode(position, part switch { "DAY" => "DAYOFMONTH", "WEEK" => "WEEKOFYEAR", _ => part }, [Closed(Any(), ")")]);
        }

        if (name == "TRY_CAST")
        {
            throw ExpressionException.Unsupported("the function TRY_CAST", "CAST").At(position);
        }

        if (name == "TRIM" && !_tokens.Peek(1).Is(")") && !_tokens.Peek(1).Is(".") && _tokens.TakeAny("BOTH", "LEADING", "TRAILING") is { } side)
        {
            List<Node> characters = _tokens.Take("FROM") ? [] : [Closed(Any(), "FROM")];
            return new CallNode(position, side switch { "LEADING" => "LTRIM", "TRAILING" => "RTRIM", _ => name }, [.. characters, Closed(Any(), ")")]);
        }

        return null;
    }

    /// <summary>As far as the closing bracket. SQL lets words stand for the commas of some functions.</summary>
    private List<Node> Arguments(string function = "")
    {
        string[] separators = function is "SUBSTRING" or "SUBSTR" or "TRIM" ? [",", "FROM", "FOR"] : [","];
        List<Node> arguments = [];
        while (!_tokens.Take(")"))
        {
            arguments.Add(arguments.Count == 0 || _tokens.TakeAny(separators) is not null ? Any() : throw _tokens.Unexpected("a comma or )"));
        }

        return arguments;
    }

    private Window Window() => new(
        _tokens.Take("PARTITION", "BY") ? _tokens.List(Any) : [],
        _tokens.Next.Is("ORDER") ? Order() : [],
        _tokens.TakeAny("ROWS", "RANGE") is { } unit ? Frame(unit == "ROWS") : null);

    private List<SortKey> Order()
    {
        _tokens.Expect("ORDER");
        _tokens.Expect("BY");
        return _tokens.List(() =>
        {
            var (value, isAscending) = (Any(), _tokens.TakeAny("ASC", "DESC") != "DESC");
            return new SortKey(value, isAscending, _tokens.Take("NULLS", "FIRST") || (!_tokens.Take("NULLS", "LAST") && isAscending));
        });
    }

    private Frame Frame(bool isRows)
    {
        var position = Here;
        var frame = _tokens.Take("BETWEEN") ? new Frame(isRows, Closed(Bound("PRECEDING"), "AND"), Bound("FOLLOWING")) : new Frame(isRows, Bound("PRECEDING"), 0);
        return frame.Start > frame.End ? throw new ExpressionException("the window's frame ends before it begins", position) : frame;
    }

    private int? Bound(string unboundedSide) =>
        _tokens.Take("UNBOUNDED") ? Closed((int?)null, unboundedSide)
        : _tokens.Take("CURRENT", "ROW") ? 0
        : _tokens.WholeNumber() * (_tokens.Take("PRECEDING") ? -1 : Closed(1, "FOLLOWING"));
}
