using DisEmulator.Rows.Types;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary><c>CAST(value AS type)</c>. What does not convert is NULL, as in the cloud. A length or a precision is not applied.</summary>
internal static class Casts
{
    /// <summary>Null for a type that only the compiler of data flows has.</summary>
    public static Func<object, object?>? To(DataType type) => type switch
    {
        IntegralType => value => Number(value) is { } number ? decimal.Truncate(number) : null,
        { IsNumeric: true } => value => Number(value),
        _ when type == DataType.String => Values.Text,
        _ when type == DataType.Boolean => value => value is decimal number ? number != 0 : Values.TryTruth(value),
        _ when type == DataType.Date => value => Date(value),
        _ when type == DataType.Timestamp => value => Values.TryTime(value),
        _ => null,
    };

    public static DateOnly? Date(object value) => Values.TryTime(value) is { } time ? DateOnly.FromDateTime(time.UtcDateTime) : null;

    private static decimal? Number(object value) => value is bool flag ? (flag ? 1 : 0) : Values.TryNumber(value);
}
