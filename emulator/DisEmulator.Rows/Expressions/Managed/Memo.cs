using System.Collections.Concurrent;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>Keeps patterns that were read. A pattern can come from a column, so it forgets all when it has many.</summary>
internal sealed class Memo<T>(Func<string, T> read)
{
    private const int Most = 500;
    private const int LongestPattern = 100_000;

    private readonly ConcurrentDictionary<string, T> _known = new();

    public T this[string pattern]
    {
        get
        {
            if (_known.TryGetValue(pattern, out var found))
            {
                return found;
            }

            if (_known.Count >= Most)
            {
                _known.Clear();
            }

            return _known[pattern] = pattern.Length <= LongestPattern ? read(pattern) : throw new ExpressionException($"a pattern is longer than {LongestPattern} characters");
        }
    }
}
