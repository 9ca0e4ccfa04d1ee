namespace DisEmulator.Policy;

internal static class ComparisonParser
{
    /// <summary>Reads the operator and operands that follow a variable.</summary>
    public static Comparison Parse(Scanner scanner, Word variable)
    {
        var comparison = ParseOperator(scanner);
        List<Operand> operands = comparison switch
        {
            ComparisonOperator.Present => [],
            ComparisonOperator.In or ComparisonOperator.NotIn => ParseList(scanner, ParseOperand),
            ComparisonOperator.Equal or ComparisonOperator.NotEqual => [ParseOperand(scanner)],
            _ => [ParseString(scanner)],
        };
        if (comparison == ComparisonOperator.Between)
        {
            scanner.Expect("and");
            operands.Add(ParseString(scanner));
        }

        return new Comparison(variable, comparison, operands, scanner.From(variable.Span.Start));
    }

    public static SetComparison ParseSets(Scanner scanner)
    {
        var function = scanner.Word("a function");
        scanner.Expect('(', "`(`");
        var left = ParseSet(scanner);
        scanner.Expect(',', "`,` and a second set");
        var right = ParseSet(scanner);
        scanner.Expect(')', "`)`");
        return new SetComparison(function.Is("sets-equal"), left, right, scanner.From(function.Span.Start));
    }

    private static ComparisonOperator ParseOperator(Scanner scanner)
    {
        if (scanner.Take('!'))
        {
            scanner.Expect('=', "`=` after `!`");
            return ComparisonOperator.NotEqual;
        }

        if (scanner.Take("not"))
        {
            scanner.Expect("in");
            return ComparisonOperator.NotIn;
        }

        return scanner.Take('=') ? ComparisonOperator.Equal
            : scanner.Take("in") ? ComparisonOperator.In
            : scanner.Take("before") ? ComparisonOperator.Before
            : scanner.Take("after") ? ComparisonOperator.After
            : scanner.Take("between") ? ComparisonOperator.Between
            : scanner.AtEnd || scanner.At(',') || scanner.At('}') || scanner.At(')') ? ComparisonOperator.Present
            : throw scanner.Unexpected("`=`, `!=`, `in`, `not in`, `before`, `after` or `between`", ["in", "before", "after", "between"]);
    }

    private static List<Operand> ParseSet(Scanner scanner) =>
        scanner.At('(') ? ParseList(scanner, ParseString)
        : scanner.NextWord.IsEmpty ? throw scanner.Unexpected("a variable or a list such as `('a', 'b')`")
        : [ParseOperand(scanner)];

    private static List<Operand> ParseList(Scanner scanner, Func<Scanner, Operand> parseMember)
    {
        scanner.Expect('(', "a list in parentheses");
        List<Operand> members = [];
        do
        {
            members.Add(parseMember(scanner));
        }
        while (scanner.Take(','));
        scanner.Expect(')', "`,` or `)`");
        return members;
    }

    private static Operand ParseOperand(Scanner scanner)
    {
        if (scanner.TakeEmptyPattern() is { } empty)
        {
            return new Operand(OperandKind.Pattern, "", empty);
        }

        if (scanner.At('/'))
        {
            var pattern = scanner.Delimited('/', "pattern");
            return new Operand(OperandKind.Pattern, pattern.Text, pattern.Span);
        }

        if (!scanner.NextWord.Contains('.'))
        {
            return ParseString(scanner);
        }

        var variable = scanner.Word("a variable", colons: true);
        return new Operand(OperandKind.Variable, variable.Text, variable.Span);
    }

    private static Operand ParseString(Scanner scanner)
    {
        if (scanner.At('\'') || (scanner.TakesDoubleQuotes && scanner.At('"')))
        {
            var value = scanner.Delimited(scanner.At('"') ? '"' : '\'', "quote");
            return new Operand(OperandKind.String, value.Text, value.Span);
        }

        if (scanner.NextWord.IsEmpty)
        {
            throw scanner.Unexpected("a value in single quotes", help: scanner.At('=') ? "equality is a single `=`" : null);
        }

        var bare = scanner.Word("a value", colons: true);
        throw new SyntaxException(bare.Span, $"the value {PlainText.Quote(bare.Text)} needs single quotes", $"write {PlainText.Quote($"'{bare.Text}'")}");
    }
}
