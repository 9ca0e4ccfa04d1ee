namespace DisEmulator.Rows.Types;

/// <summary>The only two ways in which a user's text gets into SQL.</summary>
internal static class SqlText
{
    /// <summary>DuckDB reads SQL only as far as a NUL character, so that one is spelled out.</summary>
    public static string Literal(string text)
    {
        var quoted = $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        return text.Contains('\0', StringComparison.Ordinal)
            ? $"concat({quoted.Replace("\0", "', chr(0), '", StringComparison.Ordinal)})"
            : quoted;
    }

    /// <summary>An identifier can be neither empty nor hold a NUL character. Both become U+FFFD.</summary>
    public static string Identifier(string name) =>
        $"\"{(name.Length == 0 ? "\uFFFD" : name.Replace("\"", "\"\"", StringComparison.Ordinal).Replace('\0', '\uFFFD'))}\"";
}
