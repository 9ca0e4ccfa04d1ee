using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Files.Parquet;

/// <summary>Reads a type as DuckDB writes it, and gives Spark's nearest. One that Spark lacks, such as TIME or UUID, becomes text.</summary>
internal sealed partial class DuckTypeName
{
    private readonly Queue<string> _words;

    private DuckTypeName(string text) => _words = new(Word().Matches(text).Select(word => word.Value));

    /// <exception cref="InvalidDataException">It is nested too deeply, or has a member without a name.</exception>
    public static DataType Parse(string text)
    {
        try
        {
            return new DuckTypeName(text).Type(1);
        }
        catch (InvalidOperationException e)
        {
            throw new InvalidDataException("a nested column has a member without a name", e);
        }
    }

    [GeneratedRegex("""(?:"[^"]*")+|(?:'[^']*')+|\[[0-9]*\]|[(),]|[^\s(),\["']+""")]
    private static partial Regex Word();

    private DataType Type(int depth)
    {
        var name = depth <= FileLayout.MaxDepth ? _words.Dequeue() : throw FileLayout.TooDeep();
        DataType type = name switch
        {
            "STRUCT" => FileLayout.StructOf(Bracketed(() => new StructField(Name(), Type(depth + 1)))),
            "MAP" when Bracketed(() => Type(depth + 1)) is [var key, var value] => new MapType(key, value),
            "DECIMAL" when Bracketed(() => int.Parse(_words.Dequeue(), provider: null)) is [var precision, var scale] => new DecimalType(precision, scale),
            "UTINYINT" => DataType.Short,
            "USMALLINT" => DataType.Integer,
            "UINTEGER" => DataType.Long,
            "UBIGINT" => new DecimalType(20, 0),
            "BLOB" => DataType.Binary,
            _ when name.StartsWith("TIMESTAMP", StringComparison.Ordinal) => DataType.Timestamp,
            _ => TypeNames.Find(name) ?? DataType.String,
        };
        while (_words.TryPeek(out var next) && next is not ("," or ")"))
        {
            _ = next == "(" ? Bracketed(_words.Dequeue).Count : _words.Dequeue().Length;
            type = next[0] == '[' ? new ArrayType(type) : type;
        }

        return type;
    }

    private string Name() => _words.Dequeue() is var word && word[0] == '"' ? word[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : word;

    private List<T> Bracketed<T>(Func<T> item)
    {
        var items = new List<T>();
        while (_words.Dequeue() != ")")
        {
            items.Add(item());
        }

        return items;
    }
}
