using DisEmulator.Rows.Expressions.Managed;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>What the operators do. NULL goes in, NULL comes out, unless AND or OR is decided by its other side.</summary>
internal static class Operators
{
    public static Term Not(Term operand) => scope => !Values.Truth(operand(scope));

    public static Term Binary(string symbol, Term left, Term right) => symbol switch
    {
        "AND" => scope => Values.Truth(left(scope)) is var first && first == false ? false : first & Values.Truth(right(scope)),
        "OR" => scope => Values.Truth(left(scope)) is var first && first == true ? true : first | Values.Truth(right(scope)),
        "<=>" => scope => IsSame(left(scope), right(scope)),
        _ => scope => Apply(symbol, left(scope), right(scope)),
    };

    public static Term In(Term value, List<Term> candidates) => scope =>
    {
        var wanted = value(scope);
        return candidates.Aggregate((bool?)false, (found, candidate) => found | (bool?)Apply("=", wanted, candidate(scope)));
    };

    public static Term Between(Term value, Term low, Term high) => scope =>
    {
        var tested = value(scope);
        return (bool?)Apply(">=", tested, low(scope)) & (bool?)Apply("<=", tested, high(scope));
    };

    public static object? Apply(string symbol, object? left, object? right) => left is null || right is null ? null : symbol switch
    {
        "=" => Values.Compare(left, right) == 0,
        "<>" => Values.Compare(left, right) != 0,
        "<" => Values.Compare(left, right) < 0,
        "<=" => Values.Compare(left, right) <= 0,
        ">" => Values.Compare(left, right) > 0,
        ">=" => Values.Compare(left, right) >= 0,
        "LIKE" => LikePattern.Matches(Values.Text(left)!, Values.Text(right)!),
        "||" => Values.Join([left, right]),
        "+" => Values.Number(left) + Values.Number(right),
        "-" => Values.Number(left) - Values.Number(right),
        "*" => Values.Number(left) * Values.Number(right),
        _ when Values.Number(right) == 0 => null,
        "/" => Values.Number(left) / Values.Number(right),
        _ => Values.Number(left) % Values.Number(right),
    };

    private static bool IsSame(object? left, object? right) => (bool?)Apply("=", left, right) ?? left == right;
}
