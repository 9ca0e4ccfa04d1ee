using System.Text.Json;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Where a description comes from. Of two descriptions of one thing, that from the later source counts.</summary>
internal enum ThingSource
{
    /// <summary>A list or a get, which may leave members out.</summary>
    Query,

    /// <summary>Terraform's state or the emulator's, which have every member.</summary>
    State,

    Plan,
}

/// <summary>
/// One compartment, policy, user or other resource as some tool describes it. Members are found by their letters and digits in lower
/// case, so that the CLI's <c>compartment-id</c>, the API's <c>compartmentId</c> and Terraform's <c>compartment_id</c> are all <c>compartmentid</c>.
/// </summary>
internal sealed class Thing
{
    /// <summary>The value of a member that a plan leaves open.</summary>
    public const string Unknown = "(known after apply)";

    private readonly Dictionary<string, JsonElement> _members = [];

    /// <param name="json">An object.</param>
    /// <param name="origin">Its file or its Terraform address.</param>
    /// <param name="kind">One of <see cref="ThingKinds"/>; without it, its members tell.</param>
    public Thing(JsonElement json, string origin, string? kind = null)
    {
        foreach (var member in json.Members().Where(member => member.Value.IsGiven()))
        {
            _members[Plain(member.Name)] = member.Value;
        }

        (Origin, Kind) = (origin, kind ?? ThingKinds.Of(this));
    }

    public string Origin { get; }

    /// <summary>Empty if it is nothing that a scenario holds.</summary>
    public string Kind { get; }

    public ThingSource Source { get; init; }

    public bool IsPlanned => Source == ThingSource.Plan;

    /// <summary>Whether it came in a list of the cloud's, so that what the list lacks is likely not to exist.</summary>
    public bool IsListed { get; init; }

    /// <summary>An identity domain's own API has another kind of <c>id</c>, and gives the OCID beside it.</summary>
    public string? Ocid => (Text("ocid") ?? Text("id")) is { } id && id.StartsWith("ocid1.", StringComparison.Ordinal) ? id : null;

    /// <summary>What other things refer to it by.</summary>
    public string Key => field ??= Kind switch
    {
        ThingKinds.Bucket => $"bucket {Text("namespace")} {Name}",
        _ => Ocid ?? Text("standin") ?? $"{Kind} {Content()}",
    };

    /// <summary>A domain's user has a <c>name</c> too, which is not text.</summary>
    public string? Name => Text("username") ?? Text("name") ?? Text("displayname") ?? Text("secretname");

    /// <summary>How a note names it.</summary>
    public string Label => $"{ThingKinds.Noun(Kind)} {Wording.Quote(Name ?? Ocid ?? Origin)}";

    public JsonElement this[string member] => _members.GetValueOrDefault(member);

    /// <summary>Keyed <c>namespace.key</c>; null if the description does not say.</summary>
    public Dictionary<string, string>? DefinedTags
    {
        get
        {
            var inDomain = _members.Where(member => member.Key.EndsWith("ocitags", StringComparison.Ordinal)).SelectMany(member => Parts(member.Value))
                .SelectMany(extension => Parts(extension["definedtags"]), (_, tag) => ($"{tag.Text("namespace")}.{tag.Text("key")}", tag["value"])).ToList();
            var own = this["definedtags"].Members().SelectMany(space => space.Value.ValueKind == JsonValueKind.Object
                ? space.Value.Members().Select(tag => ($"{space.Name}.{tag.Name}", tag.Value))
                : [(space.Name, space.Value)]);
            return this["definedtags"].ValueKind != JsonValueKind.Object && inDomain.Count == 0 ? null : own.Concat(inDomain)
                .DistinctBy(tag => tag.Item1, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(tag => tag.Item1, tag => tag.Item2.AsText() ?? (tag.Item2.IsGiven() ? tag.Item2.GetRawText() : ""));
        }
    }

    public string? Text(string member) => this[member].AsText() is { Length: > 0 } text ? text : null;

    public bool Is(string member) => this[member].ValueKind == JsonValueKind.True;

    public IEnumerable<string> Texts(string member) => this[member].Items().Select(JsonValues.AsText).OfType<string>();

    /// <summary>The objects under a member. Terraform puts even a single one in a list.</summary>
    public IEnumerable<Thing> Parts(string member) => Parts(this[member]);

    public Thing With(string member, string? value)
    {
        if (value is not null)
        {
            _members[member] = JsonElement.Parse($"\"{JsonEncodedText.Encode(value)}\"");
        }

        return this;
    }

    /// <summary>Takes the members that this description lacks from another one of the same thing.</summary>
    public void Complete(Thing other)
    {
        foreach (var (name, value) in other._members)
        {
            _members.TryAdd(name, value);
        }
    }

    /// <summary>The same for equal descriptions, whichever file they came from.</summary>
    public string Content() => string.Join(',', _members.OrderBy(member => member.Key, StringComparer.Ordinal).Select(member => member.Key + member.Value.GetRawText()));

    public static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    private IEnumerable<Thing> Parts(JsonElement json) =>
        (json.ValueKind == JsonValueKind.Object ? [json] : json.Items()).Select(part => new Thing(part, Origin, ""));
}
