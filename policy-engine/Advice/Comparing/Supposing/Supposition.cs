using System.Globalization;

namespace DisEmulator.Policy;

/// <summary>A caller or a compartment that does not exist yet, as one word: <c>new:user?name=zoe&amp;group=analysts</c>.</summary>
/// <param name="Kind"><c>user</c>, <c>resource</c>, <c>service</c> or <c>compartment</c>.</param>
/// <param name="Facts">What is supposed of it. A key may be given several times.</param>
internal sealed record Supposition(string Kind, IReadOnlyList<(string Key, string Value)> Facts)
{
    public const string Prefix = "new:";

    public const string User = "user";
    public const string Resource = "resource";
    public const string Service = "service";
    public const string Compartment = "compartment";

    private static readonly string[] _ofTenancy = ["tenancy", "tenancyId", "tenancyName", "tenancyTag.*"];
    private static readonly string[] _ofGroups = ["group", "groupId", "newGroup.name", "newGroup.id", "newGroup.tag.*"];

    private static readonly Dictionary<string, string[]> _keys = new()
    {
        [User] = ["name", "id", "domain", "domainId", .. _ofGroups, .. _ofTenancy],
        [Resource] = ["type", "id", "tag.*", "in", "newCompartment.id", "newCompartment.tag.*", .. _ofGroups, .. _ofTenancy],
        [Service] = ["name", .. _ofTenancy],
        [Compartment] = ["path", "in", "name", "id", "tag.*", .. _ofTenancy],
    };

    public string? this[string key] => All(key).FirstOrDefault();

    /// <summary>A path below a compartment that is named <c>new</c> is none.</summary>
    public static bool Is(string text) => text.StartsWith(Prefix, StringComparison.Ordinal) && (text.Contains('?') || text[Prefix.Length..] is User or Resource or Service);

    /// <summary>The value of <c>id</c>, <c>name</c> or <c>type</c> where none is given.</summary>
    public static string Usual(string kind, string key) => key switch
    {
        "id" when kind == User => PrincipalDirectory.NewUserId,
        "id" => $"ocid1.{kind}.oc1..new",
        "type" => Principal.WorkspaceType,
        _ => $"new-{kind}",
    };

    /// <exception cref="FormatException">It has an unknown kind or key.</exception>
    public static Supposition Parse(string text)
    {
        var parts = text[Prefix.Length..].Split('?', 2);
        if (!_keys.TryGetValue(parts[0], out var keys))
        {
            throw new FormatException($"there is no {PlainText.Quote(Prefix + parts[0])}; write `new:user`, `new:resource`, `new:service` or `new:compartment`");
        }

        return new(parts[0], [.. parts.Skip(1).SelectMany(facts => facts.Split('&')).Select(fact =>
            fact.Split('=', 2) is [var key, var value] && Array.Exists(keys, known => known == key || (known[^1] == '*' && VariableCatalog.Matches(known, key)))
                ? (Uri.UnescapeDataString(key), Uri.UnescapeDataString(value))
                : throw new FormatException($"a new {parts[0]} takes KEY=VALUE with the keys {string.Join(", ", keys)}, and not {PlainText.Quote(fact)}"))]);
    }

    public IEnumerable<string> All(string key) => Facts.Where(fact => fact.Key == key).Select(fact => fact.Value);

    public string OrUsual(string key) => this[key] ?? Usual(Kind, key);

    /// <summary>The tags whose keys start so, in as many layers as the tag with most values needs.</summary>
    public List<Dictionary<string, string>> Tags(string prefix) =>
    [
        .. Facts.Where(fact => fact.Key.StartsWith(prefix, StringComparison.Ordinal))
            .GroupBy(fact => fact.Key[prefix.Length..], fact => fact.Value, StringComparer.OrdinalIgnoreCase)
            .SelectMany(tag => tag.Select((value, layer) => (tag.Key, Value: value, Layer: layer)))
            .GroupBy(tag => tag.Layer, (_, tags) => tags.ToDictionary(tag => tag.Key, tag => tag.Value)),
    ];

    public override string ToString() => Prefix + Kind + (Facts.Count == 0 ? "" : "?" + string.Join('&', Facts.Select(fact => $"{Escape(fact.Key)}={Escape(fact.Value)}")));

    private static string Escape(string text) =>
        string.Concat(text.Select(letter => letter is '%' or '&' or '=' or <= ' ' ? "%" + ((int)letter).ToString("X2", CultureInfo.InvariantCulture) : letter.ToString()));
}
