namespace DisEmulator.Policy;

/// <summary>A value in which each star stands for any text. It is blind to case, and never backtracks.</summary>
internal sealed class Glob(string pattern)
{
    private const StringComparison Blind = StringComparison.OrdinalIgnoreCase;

    private readonly string[] _parts = pattern.Split('*');

    public bool Matches(string value)
    {
        var (first, last) = (_parts[0], _parts[^1]);
        if (_parts.Length == 1)
        {
            return value.Equals(first, Blind);
        }

        if (value.Length < first.Length + last.Length || !value.StartsWith(first, Blind) || !value.EndsWith(last, Blind))
        {
            return false;
        }

        var rest = value.AsSpan(first.Length..^last.Length);
        foreach (var part in _parts.AsSpan(1..^1))
        {
            var at = rest.IndexOf(part, Blind);
            if (at < 0)
            {
                return false;
            }

            rest = rest[(at + part.Length)..];
        }

        return true;
    }
}
