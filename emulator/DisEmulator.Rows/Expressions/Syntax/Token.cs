namespace DisEmulator.Rows.Expressions.Syntax;

internal enum TokenKind
{
    Word,
    QuotedName,
    Parameter,
    Number,
    Text,
    Symbol,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Position)
{
    public bool IsName => Kind is TokenKind.Word or TokenKind.QuotedName;

    public bool Is(string text) => Kind is TokenKind.Word or TokenKind.Symbol && Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Kind == TokenKind.End ? "the end" : Excerpt.Quote(Text);
}
