using System.Net;

namespace DisEmulator.Policy;

/// <summary>The values of a variable, read in place so that a decision allocates nothing. None means that it is absent.</summary>
internal readonly struct Values
{
    private readonly object? _source;
    private readonly object? _filter;

    public Values(string? one) => _source = one;

    public Values(string[]? many) => _source = many;

    public Values(IReadOnlyList<Variable> target, string name) => (_source, _filter) = (target, name);

    public Values(AddressBook sources, IPAddress address) => (_source, _filter) = (sources, address);

    public bool IsAbsent => !GetEnumerator().MoveNext();

    public Enumerator GetEnumerator() => new(this);

    public bool Contains(string wanted)
    {
        foreach (var value in this)
        {
            if (value.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public bool ContainsAll(Values others) => !Any(others, contained: false);

    public bool Overlaps(Values others) => Any(others, contained: true);

    public List<string> ToList()
    {
        List<string> list = [];
        foreach (var value in this)
        {
            list.Add(value);
        }

        return list;
    }

    private bool Any(Values others, bool contained)
    {
        foreach (var other in others)
        {
            if (Contains(other) == contained)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False past the last slot. A slot that the filter rejects gives null.</summary>
    private bool TryRead(int slot, out string? value)
    {
        (var exists, value) = _source switch
        {
            null => (false, null),
            string one => (slot == 0, one),
            _ when _filter is null => slot < ((string[])_source).Length ? (true, ((string[])_source)[slot]) : (false, null),
            AddressBook sources => slot < sources.Count ? (true, sources.NameIfContains(slot, (IPAddress)_filter)) : (false, null),
            _ => ReadTarget((IReadOnlyList<Variable>)_source, slot, (string)_filter),
        };
        return exists;
    }

    private static (bool, string?) ReadTarget(IReadOnlyList<Variable> target, int slot, string name) =>
        slot >= target.Count ? (false, null)
        : (true, target[slot] is var variable && name.Equals(variable.Name, StringComparison.OrdinalIgnoreCase) ? variable.Value : null);

    public struct Enumerator(Values values)
    {
        private int _slot;

        public string Current { get; private set; } = "";

        public bool MoveNext()
        {
            while (values.TryRead(_slot++, out var value))
            {
                if (value is not null)
                {
                    Current = value;
                    return true;
                }
            }

            return false;
        }
    }
}
