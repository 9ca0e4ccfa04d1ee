using System.Globalization;

namespace DisEmulator.SeedData;

/// <summary>
/// A value in a YAML or JSON file. Each <c>As</c> method reports a value of another type as a mistake and returns null or
/// nothing, so that reading goes on and finds the other mistakes too. A null counts as a value that was left out.
/// </summary>
internal sealed class InputNode
{
    private readonly MistakeList _mistakes;

    internal InputNode(Place place, MistakeList mistakes)
    {
        Place = place;
        _mistakes = mistakes;
    }

    public Place Place { get; }

    /// <summary>The text of a scalar as it was written, so that <c>no</c> and <c>007</c> stay what they are; otherwise null.</summary>
    public string? Scalar { get; init; }

    /// <summary>The items of a list; otherwise null.</summary>
    public IReadOnlyList<InputNode>? Items { get; init; }

    /// <summary>The entries of a map, in the file's order; otherwise null.</summary>
    public IReadOnlyList<InputEntry>? Entries { get; init; }

    public bool IsNull => Scalar is null && Items is null && Entries is null;

    /// <summary>Whether a scalar was written without quotes, and so may mean a number, true or false.</summary>
    public bool IsPlain { get; init; }

    internal ScalarSource? Source { get; init; }

    /// <summary>The place of a character of the scalar, or of the scalar itself where escapes hide it.</summary>
    public Place PlaceOf(int offset) => Source?.Locate(Scalar ?? "", offset) ?? Place;

    public void Report(string message) => _mistakes.Add(Place, message);

    /// <param name="what">How a message names the value, such as "`name`" or "a statement".</param>
    public string? AsText(string what)
    {
        if (Scalar is null)
        {
            Report($"{what} must be text, but it is {Describe()}" + (Entries is null ? "" : "; put quotes around text that holds `: ` or starts with `{`"));
        }

        return Scalar;
    }

    public bool? AsBoolean(string what)
    {
        bool? value = Scalar?.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => null,
        };
        if (value is null)
        {
            Report($"{what} must be true or false, but it is {Describe()}");
        }

        return value;
    }

    public int? AsInteger(string what, int min = int.MinValue, int max = int.MaxValue)
    {
        if (int.TryParse(Scalar, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max)
        {
            return value;
        }

        Report(string.Create(CultureInfo.InvariantCulture, $"{what} must be a whole number from {min} to {max}, but it is {Describe()}"));
        return null;
    }

    /// <summary>The items of a list. A lone scalar is a list of one, as in <c>groups: developers</c>.</summary>
    public IReadOnlyList<InputNode> AsList(string what, int max = int.MaxValue)
    {
        if (Entries is not null)
        {
            Report($"{what} must be a list, but it is a map; start each item with `- `");
        }

        var items = Items ?? (Scalar is null ? [] : [this]);
        if (items.Count <= max)
        {
            return items;
        }

        items[max].Report($"{what} has {items.Count:N0} items; the limit is {max:N0}");
        return [.. items.Take(max)];
    }

    /// <summary>The entries of a map whose keys are the user's own.</summary>
    public IReadOnlyList<InputEntry> AsEntries(string what, int max = int.MaxValue)
    {
        if (Entries is null && !IsNull)
        {
            Report($"{what} must be a map of `key: value`, but it is {Describe()}");
        }

        var entries = Entries ?? [];
        if (entries.Count <= max)
        {
            return entries;
        }

        entries[max].KeyNode.Report($"{what} has {entries.Count:N0} entries; the limit is {max:N0}");
        return [.. entries.Take(max)];
    }

    /// <summary>A map with these keys; any other key is a mistake.</summary>
    public InputMap? AsMap(string what, params string[] keys)
    {
        if (Entries is null)
        {
            Report($"{what} must be a map of `key: value`, but it is {Describe()}");
            return null;
        }

        foreach (var entry in Entries.Where(entry => !keys.Contains(entry.Key)))
        {
            entry.KeyNode.Report($"{what} has no key {Wording.Quote(entry.Key)}{Wording.Hint(entry.Key, keys)}");
        }

        return new InputMap(this, what, keys);
    }

    /// <summary>As <see cref="AsMap"/>, where a lone scalar is short for <c>{name: ...}</c>.</summary>
    public InputMap? AsNamedMap(string what, params string[] keys)
    {
        if (Scalar is null)
        {
            return AsMap(what, keys);
        }

        var name = new InputEntry("name", new InputNode(Place, _mistakes) { Scalar = "name" }, this);
        return new InputMap(new InputNode(Place, _mistakes) { Entries = [name] }, what, keys);
    }

    private string Describe() => Scalar is not null ? Wording.Quote(Scalar) : Items is not null ? "a list" : IsNull ? "empty" : "a map";
}

internal sealed record InputEntry(string Key, InputNode KeyNode, InputNode Value);
