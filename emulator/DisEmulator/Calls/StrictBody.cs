using System.Globalization;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>The body of a request to the emulator itself. It is read strictly: a misspelt member would silently weaken someone's test.</summary>
internal sealed class StrictBody(JsonObject json)
{
    private const int LongestText = 10_000;

    private static readonly string[] _timeFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd"];

    public JsonObject Json => json;

    public static StrictBody Of(JsonObject json, string[] members) =>
        json.Select(member => member.Key).FirstOrDefault(name => !members.Contains(name)) is { } unknown
            ? throw Errors.InvalidParameter($"The body has no member '{unknown}'. It takes {string.Join(", ", members)}.")
            : new StrictBody(json);

    public string? Text(string name) => json[name] is null ? null
        : json.Text(name) is { Length: > 0 and <= LongestText } text ? text
        : throw MustBe(name, $"a string of 1 to {LongestText} characters");

    public string RequiredText(string name) => Text(name) ?? throw Errors.MissingParameter(name);

    public bool Flag(string name) => json[name] is not null && (json.Flag(name) ?? throw MustBe(name, "true or false"));

    public long? Integer(string name, long least, long most) => json[name] is null ? null
        : json.Integer(name) is { } number && number >= least && number <= most ? number
        : throw MustBe(name, $"a whole number from {least} to {most}");

    public double? Fraction(string name) => json[name] is null ? null
        : json[name] is JsonValue value && value.TryGetValue(out double number) && number is >= 0 and <= 1 ? number
        : throw MustBe(name, "a number from 0 to 1");

    public JsonObject? Map(string name) => json[name] is null ? null : json[name] as JsonObject ?? throw MustBe(name, "an object");

    public TimeSpan? Duration(string name) => json[name] is null ? null
        : IsoDuration.Parse(json.Text(name) ?? "") ?? throw MustBe(name, "a duration of up to 100 years in weeks, days, hours, minutes or seconds, such as PT30M or P2DT12H");

    /// <summary>One without a zone is in UTC.</summary>
    public DateTimeOffset? Time(string name) => json[name] is null ? null
        : DateTimeOffset.TryParseExact(json.Text(name), _timeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time
        : throw MustBe(name, "a time such as 2030-01-31T09:00:00Z");

    private static ServiceException MustBe(string name, string expected) => Errors.InvalidParameter($"{name} must be {expected}.");
}
