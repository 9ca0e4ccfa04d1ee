namespace DisEmulator.Policy;

/// <summary>
/// What is left of a condition once all that is known has been filled in. Members are flattened and sorted, so that the
/// same condition has the same text however it was split over statements.
/// </summary>
internal sealed class Residual
{
    private readonly string? _keyword;
    private readonly Residual[] _members;

    private Residual(string text, string? keyword = null, Residual[]? members = null) => (Text, _keyword, _members) = (text, keyword, members ?? []);

    public static Residual True { get; } = new("true");

    public static Residual False { get; } = new("false");

    public string Text { get; }

    public static Residual Of(bool value) => value ? True : False;

    public static Residual Open(Condition leaf) => leaf switch
    {
        Comparison { Operator: ComparisonOperator.In } list => Any(Split(list, ComparisonOperator.Equal)),
        Comparison { Operator: ComparisonOperator.NotIn } list => All(Split(list, ComparisonOperator.NotEqual)),
        _ => Open(StatementPrinter.Print(leaf)),
    };

    public static Residual Open(string text) => new(text);

    public static Residual All(IEnumerable<Residual> members) => Join("all", members, neutral: True, decisive: False);

    public static Residual Any(IEnumerable<Residual> members) => Join("any", members, neutral: False, decisive: True);

    public Residual Not() => this == True ? False : this == False ? True : new Residual($"not ({Text})");

    private static IEnumerable<Residual> Split(Comparison list, ComparisonOperator each) =>
        list.Operands.Select(operand => Open(list with { Operator = each, Operands = [operand] }));

    private static Residual Join(string keyword, IEnumerable<Residual> members, Residual neutral, Residual decisive)
    {
        SortedDictionary<string, Residual>? open = null;
        foreach (var member in members.Where(member => member != neutral))
        {
            if (member == decisive)
            {
                return decisive;
            }

            foreach (var part in member._keyword == keyword ? member._members : [member])
            {
                (open ??= new(StringComparer.OrdinalIgnoreCase)).TryAdd(part.Text, part);
            }
        }

        return open is null ? neutral : open.Count == 1 ? open.Values.First() : new Residual($"{keyword} {{{string.Join(", ", open.Keys)}}}", keyword, [.. open.Values]);
    }
}
