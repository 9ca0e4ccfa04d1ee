namespace DisEmulator.Rows.Expressions.Syntax;

/// <summary>A part of a syntax tree. <c>Position</c> is where it stands in the text, counted from 0.</summary>
internal abstract record Node(int Position);

internal sealed record TextNode(int Position, string Text) : Node(Position);

/// <summary>As it was written, with its minus sign and its suffix.</summary>
internal sealed record NumberNode(int Position, string Text) : Node(Position);

/// <summary>TRUE, FALSE or NULL.</summary>
internal sealed record TruthNode(int Position, bool? Value) : Node(Position);

/// <summary>A dotted name: of a column and its members, of a lambda's variable, or of a parameter.</summary>
internal sealed record NameNode(int Position, IReadOnlyList<string> Path) : Node(Position)
{
    public string Name => string.Join('.', Path);
}

internal sealed record ParameterNode(int Position, string Name) : Node(Position);

internal sealed record MacroInputNode(int Position) : Node(Position);

/// <summary>A value that was worked out before the tree is compiled.</summary>
internal sealed record ValueNode(int Position, SqlValue Value) : Node(Position);

/// <summary>NOT, a sign, <c>~</c>, or IS NULL.</summary>
internal sealed record UnaryNode(int Position, string Symbol, Node Operand) : Node(Position);

/// <summary>Operators of one precedence, from left to right. It is a list so that a long chain makes no deep tree.</summary>
internal sealed record ChainNode(Node First, IReadOnlyList<Link> Links) : Node(First.Position);

internal sealed record Link(int Position, string Symbol, Node Operand);

internal sealed record InNode(int Position, Node Value, IReadOnlyList<Node> Candidates) : Node(Position);

internal sealed record BetweenNode(int Position, Node Value, Node Low, Node High) : Node(Position);

internal sealed record LikeNode(int Position, Node Value, Node Pattern, char Escape) : Node(Position);

internal sealed record CaseNode(int Position, Node? Subject, IReadOnlyList<Branch> Branches, Node? Otherwise) : Node(Position);

internal sealed record Branch(Node Test, Node Result);

/// <summary><c>Type</c> is null if the emulator does not know <c>TypeName</c>.</summary>
internal sealed record CastNode(int Position, Node Value, string TypeName, DataType? Type) : Node(Position)
{
    public DataType KnownType => Type ?? throw ExpressionException.Unsupported($"the type {Excerpt.Of(TypeName)}").At(Position);
}

/// <summary><c>value[index]</c>, or <c>value.member</c> with the member's name as a text.</summary>
internal sealed record IndexNode(int Position, Node Value, Node Index) : Node(Position);

internal sealed record LambdaNode(int Position, IReadOnlyList<string> Variables, Node Body) : Node(Position);

internal sealed record IntervalNode(int Position, int Amount, string Unit) : Node(Position);

internal sealed record CallNode(int Position, string Name, IReadOnlyList<Node> Arguments) : Node(Position)
{
    public bool IsDistinct { get; init; }

    public bool IgnoresNulls { get; init; }

    public Node? Filter { get; init; }

    public IReadOnlyList<SortKey> WithinGroup { get; init; } = [];

    public Window? Over { get; init; }

    /// <summary>Whether it has any of the parts that only aggregate and window functions take.</summary>
    public bool HasClauses => IsDistinct || IgnoresNulls || Filter is not null || WithinGroup.Count > 0 || Over is not null;
}

internal sealed record SortKey(Node Value, bool IsAscending, bool NullsFirst);

internal sealed record Window(IReadOnlyList<Node> Partition, IReadOnlyList<SortKey> Order, Frame? Frame);

/// <summary>The bounds count from the current row, backwards if negative. Null is unbounded.</summary>
internal sealed record Frame(bool IsRows, int? Start, int? End);
