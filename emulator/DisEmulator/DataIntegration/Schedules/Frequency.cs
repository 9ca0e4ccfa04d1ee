using Cronos;
using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>A schedule's <c>frequencyDetails</c>, checked: a pattern of local times, of which an interval picks every so many.</summary>
/// <param name="Type">Its <c>modelType</c>.</param>
/// <param name="Pattern">The local times at an interval of 1.</param>
/// <param name="Interval">In hours, days or months, by the type.</param>
internal sealed record Frequency(string Type, CronExpression Pattern, int Interval)
{
    private const int LongestInterval = 1000;

    /// <summary>Whether its minutes or hours are a range or a step, and not fixed times.</summary>
    public bool HasSpans { get; private init; }

    public static Frequency Read(JsonObject details)
    {
        var type = details.Text("modelType")!;
        if (type == "CUSTOM")
        {
            var text = Required(details, "customExpression");
            var times = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(2);
            return new(type, CronText.Parse(text), 1) { HasSpans = times.Any(field => field.AsSpan().ContainsAny("*-/")) };
        }

        int Time(string part, int most) => InRange(details.Integer("time", part) ?? 0, $"time.{part}", 0, most);
        var (hour, minute, second) = (Time("hour", 23), Time("minute", 59), Time("second", 59));
        var rest = type switch
        {
            "HOURLY" => "* * * *",
            "DAILY" => $"{hour} * * *",
            "WEEKLY" => $"{hour} * * {Days(details, day => day.Text()![..3])}",
            "MONTHLY" => $"{hour} {Days(details, day => $"{InRange(day.Integer()!.Value, "days", 1, 31)}")} * *",
            _ => $"{hour} * * {Required(details, "dayOfWeek")[..3]}{Week(Required(details, "weekOfMonth"))}",
        };
        var interval = type == "WEEKLY" ? 1 : InRange(details.Integer("interval") ?? 1, "interval", 1, LongestInterval);
        return new(type, CronExpression.Parse($"{second} {minute} {rest}", CronFormat.IncludeSeconds), interval);
    }

    private static string Week(string name) => name switch
    {
        "FIRST" => "#1",
        "SECOND" => "#2",
        "THIRD" => "#3",
        "FOURTH" => "#4",
        "FIFTH" => "#5",
        _ => "L",
    };

    private static string Days(JsonObject details, Func<JsonNode?, string> field) =>
        details["days"] is JsonArray { Count: > 0 } days ? string.Join(',', days.Select(field).Distinct()) : throw Errors.MissingParameter("frequencyDetails.days");

    private static string Required(JsonObject details, string member) => details.Text(member) ?? throw Errors.MissingParameter($"frequencyDetails.{member}");

    private static int InRange(long value, string member, int least, int most) => value >= least && value <= most
        ? (int)value
        : throw Errors.InvalidParameter($"frequencyDetails.{member} must be from {least} to {most}, and is {value}.");
}
