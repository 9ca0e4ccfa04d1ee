namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary><c>CAST(value AS type)</c>. What does not convert is NULL, as in the cloud.</summary>
internal static class Casts
{
    public static Func<object, object?> To(string type) => type.ToUpperInvariant() switch
    {
        "STRING" or "VARCHAR" or "VARCHAR2" or "CHAR" => Values.Text,
        "INT" or "INTEGER" or "LONG" or "BIGINT" or "SHORT" or "SMALLINT" => value => Number(value) is { } number ? decimal.Truncate(number) : null,
        "NUMERIC" or "NUMBER" or "DECIMAL" or "DOUBLE" or "FLOAT" => value => Number(value),
        "BOOLEAN" => value => value is decimal number ? number != 0 : Values.TryTruth(value),
        "DATE" => value => Values.TryTime(value) is { } time ? DateOnly.FromDateTime(time.UtcDateTime) : null,
        "TIMESTAMP" or "DATETIME" => value => Values.TryTime(value),
        _ => throw new ExpressionException($"the emulator does not know the type {type}"),
    };

    private static decimal? Number(object value) => value is bool flag ? (flag ? 1 : 0) : Values.TryNumber(value);
}
