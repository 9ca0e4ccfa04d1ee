using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Operators;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Functions;

internal static class NumberFunctions
{
    // Beyond this, no number has a digit to lose or to keep.
    private const int FarthestPlace = 400;

    public static readonly Function[] All =
    [
        new("ABS", 1, 1, call => call.Number(0) switch
        {
            { Type: IntegralType type } whole => NumberCasts.Wrap($"abs({Arithmetic.Widened(whole)})", type),
            var number => new($"abs({number})", number.Type),
        }),
        new("CEIL", 1, 1, call => ToWhole(call.Number(0), "ceil")),
        new("FLOOR", 1, 1, call => ToWhole(call.Number(0), "floor")),
        new("EXP", 1, 1, call => TextCasts.Read(ManagedFunctions.Exp.Call(call.As(0, DataType.Double)), DataType.Double)),
        new("MOD", 2, 2, call => call.Compiler.Compile(new Syntax.ChainNode(call.Node.Arguments[0], [new(call.Node.Position, "%", call.Node.Arguments[1])]))),
        new("POW", 2, 2, Power),
        new("POWER", 2, 2, Power),
        new("ROUND", 1, 2, call => Round(call, MidpointRounding.AwayFromZero)),
        new("TRUNC", 1, 2, call => call.Count > 1 && (call[0].Type.IsTime || call[1].Literal is [>= 'A', ..]) ? TimeFunctions.Truncate(call) : Round(call, MidpointRounding.ToZero)),
    ];

    // Java has no exception for a base of 1.
    private static SqlValue Power(Invocation call) => call.As(1, DataType.Double) is var exponent && call[1].Type is IntegralType or DecimalType
        ? new($"pow({call.As(0, DataType.Double)}, {exponent})", DataType.Double)
        : Let(call.As(0, DataType.Double), exponent, (x, y) =>
            new($"(CASE WHEN abs({x}) = 1 AND NOT isfinite({y}) THEN CAST('nan' AS DOUBLE) ELSE pow({x}, {y}) END)", DataType.Double));

    private static SqlValue ToWhole(SqlValue number, string function) => number.Type switch
    {
        IntegralType => Casts.To(number, DataType.Long),
        DecimalType { Scale: 0 } => number,
        DecimalType type => SqlValue.As($"{function}({number})", new DecimalType(type.WholeDigits + 1, 0)),
        _ => Casts.To(new($"{function}({Casts.To(number, DataType.Double)})", DataType.Double), DataType.Long),
    };

    private static SqlValue Round(Invocation call, MidpointRounding mode)
    {
        var number = call.Number(0);
        if (call.Count > 1 && call[1].Type == DataType.Null)
        {
            return Choices.Case([(SqlValue.Null(DataType.Boolean), number)], SqlValue.Null(number.Type));
        }

        var places = Math.Clamp(call.ConstantInteger(1, 0), -FarthestPlace, FarthestPlace);
        SqlValue Exact(SqlValue value, DataType type) =>
            TextCasts.Read(ManagedFunctions.Round.Call(value, SqlValue.Whole(places), SqlValue.Whole((int)mode)), type);

        return number.Type switch
        {
            IntegralType when places >= 0 => number,
            IntegralType => Casts.To(Exact(number, new DecimalType(DecimalType.MaxPrecision, 0)), number.Type),
            DecimalType type when places >= 0 && (mode == MidpointRounding.AwayFromZero || places >= type.Scale) => Casts.To(number, Rounded(type, places)),
            DecimalType type => Exact(number, Rounded(type, places)),
            _ when number.Type == DataType.Double && places is >= 0 and <= 10 && mode == MidpointRounding.AwayFromZero => Let(number, known => new(
                $"(CASE WHEN {NumberCasts.RoundsPlainly(known, places)} THEN floor({known} * 1e{places} + 0.5) / 1e{places} ELSE {Exact(known, known.Type)} END)", known.Type)),
            _ => Exact(Casts.To(number, DataType.Double), number.Type),
        };
    }

    private static DecimalType Rounded(DecimalType type, int places)
    {
        var scale = Math.Clamp(places, 0, type.Scale);
        return new DecimalType(Math.Min(DecimalType.MaxPrecision, Math.Max(type.WholeDigits + 1, 1 - places) + scale), scale);
    }
}
