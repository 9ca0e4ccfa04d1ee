using System.Globalization;
using CsCheck;
using DisEmulator.DataIntegration.Schedules;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Schedules;

public class TimetableTests
{
    private const string Nine = "'time': {'hour': 9}";

    // 1 January 2030 is a Tuesday.
    [Theory]
    [InlineData("'HOURLY', 'interval': 10, 'time': {'minute': 10}", "01-01 00:10, 01-01 10:10, 01-01 20:10, 01-02 06:10")]
    [InlineData($"'DAILY', 'interval': 20, {Nine}", "01-01 09:00, 01-21 09:00, 02-10 09:00")]
    [InlineData("'DAILY'", "01-01 00:00, 01-02 00:00")]
    [InlineData($"'WEEKLY', 'days': ['SUNDAY', 'MONDAY'], {Nine}", "01-06 09:00, 01-07 09:00, 01-13 09:00")]
    [InlineData($"'MONTHLY', 'days': [31, 15], {Nine}", "01-15 09:00, 01-31 09:00, 02-15 09:00, 03-15 09:00, 03-31 09:00")]
    [InlineData($"'MONTHLY', 'days': [1], 'interval': 5, {Nine}", "01-01 09:00, 06-01 09:00, 11-01 09:00")]
    [InlineData($"'MONTHLY_RULE', 'weekOfMonth': 'SECOND', 'dayOfWeek': 'MONDAY', 'interval': 2, {Nine}", "01-14 09:00, 03-11 09:00")]
    [InlineData($"'MONTHLY_RULE', 'weekOfMonth': 'FIFTH', 'dayOfWeek': 'TUESDAY', {Nine}", "01-29 09:00, 04-30 09:00")]
    [InlineData($"'MONTHLY_RULE', 'weekOfMonth': 'LAST', 'dayOfWeek': 'SUNDAY', {Nine}", "01-27 09:00, 02-24 09:00")]
    [InlineData("'CUSTOM', 'customExpression': '0 23 * * 1,7'", "01-06 23:00, 01-07 23:00")]
    [InlineData("'CUSTOM', 'customExpression': '0 0 * * */2'", "01-02 00:00, 01-04 00:00, 01-06 00:00, 01-07 00:00, 01-09 00:00")]
    [InlineData("'CUSTOM', 'customExpression': '*/30 * 15 * *'", "01-15 00:00, 01-15 00:30")]
    public void Each_frequency_gives_its_turns(string frequency, string expected) => Assert.Equal(expected, Turns(frequency, "'timezone': 'UTC'", "2030-01-01", expected));

    // In 2030 the clocks of the United States go forward on 10 March and back on 3 November.
    [Theory]
    [InlineData($"'DAILY', {Nine}", "'PST'", "2030-03-09", "03-09 17:00, 03-10 16:00")]
    [InlineData($"'DAILY', {Nine}", "'America/Los_Angeles', 'isDaylightAdjustmentEnabled': true", "2030-03-09", "03-09 17:00, 03-10 16:00")]
    [InlineData($"'DAILY', {Nine}", "'PST', 'isDaylightAdjustmentEnabled': false", "2030-03-09", "03-09 17:00, 03-10 17:00")]
    [InlineData($"'DAILY', {Nine}", "'Asia/Kolkata'", "2030-03-09", "03-09 03:30")]
    [InlineData($"'DAILY', {Nine}", "'GMT-03:30'", "2030-03-09", "03-09 12:30")]
    [InlineData("'DAILY', 'time': {'hour': 2, 'minute': 30}", "'America/New_York'", "2030-03-09", "03-09 07:30, 03-10 07:00, 03-11 06:30")]
    [InlineData("'DAILY', 'time': {'hour': 1, 'minute': 30}", "'America/New_York'", "2030-11-02", "11-02 05:30, 11-03 05:30, 11-04 06:30")]
    [InlineData("'HOURLY', 'time': {'minute': 15}", "'America/New_York'", "2030-11-03T05:00", "11-03 05:15, 11-03 06:15, 11-03 07:15")]
    [InlineData("'HOURLY', 'time': {'minute': 15}", "'IST'", "2030-11-03", "11-03 00:45, 11-03 01:45")]
    [InlineData("'CUSTOM', 'customExpression': '15 * * * *'", "'America/New_York'", "2030-03-10T06:00", "03-10 06:15, 03-10 07:15, 03-10 08:15")]
    public void Turns_keep_to_the_zone(string frequency, string zone, string start, string expected) =>
        Assert.Equal(expected, Turns(frequency, $"'timezone': {zone}", start, expected));

    [Theory]
    [InlineData("*/15 * 15 * *", "less than 30 minutes")]
    [InlineData("*/45 * * * *", "less than 30 minutes")]
    [InlineData("5,50 0,23 * * *", "less than 30 minutes")]
    [InlineData("0 0 * * 0", "1 for Monday")]
    [InlineData("0 0 * * MON", "only digits")]
    [InlineData("0 0 0 * * *", "five fields")]
    [InlineData("60 0 * * *", "not valid")]
    [InlineData("0 0 30 2 *", "no year has")]
    public void A_cron_expression_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ServiceException>(() => CronText.Parse(text)).Message);

    [Fact]
    public void Turns_either_side_of_midnight_are_far_apart_if_the_days_are() =>
        Assert.Equal("01-07 00:05, 01-07 00:50", Turns("'CUSTOM', 'customExpression': '5,50 0,23 * * 1'", "'timezone': 'UTC'", "2030-01-01", "a, b"));

    [Theory]
    [InlineData("Mars/Olympus")]
    [InlineData("../../../etc/passwd")]
    [InlineData("America")]
    [InlineData("ASIA/KOLKATA")]
    [InlineData("GMT+15")]
    [InlineData("")]
    public void An_unknown_zone_is_refused(string id) => Assert.Contains("timezone", Assert.Throws<ServiceException>(() => TimeZones.Named(id, true)).Message);

    [Fact]
    public void Any_text_is_a_cron_expression_or_is_refused()
    {
        var field = Gen.OneOf(Gen.String[Gen.Char["0123457*,-/"], 1, 5], Gen.Const("*"), Gen.Int[1, 7].Select(number => $"{number}"));
        Assert.All(Seeded(field.Array[5], 2000), fields => Assert.True(Record.Exception(() => CronText.Parse(string.Join(' ', fields))) is null or ServiceException));
    }

    // Cronos can follow a zone itself, but only the machine's. The rules of these years no longer change.
    [Theory]
    [InlineData("America/New_York")]
    [InlineData("America/Santiago")]
    [InlineData("Europe/London")]
    public void Turns_are_those_that_cronos_finds_with_the_machines_zone(string id)
    {
        Assert.SkipUnless(TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone), "This machine has no zone data.");
        var (start, end) = (Utc("2020-01-01"), Utc("2021-01-01"));
        foreach (var cron in new[] { "30 0 * * *", "30 1 * * 7", "0 2 * * *", "30 23 * * *", "0,30 * * * 6,7", "0 0-3 * * 7" })
        {
            var turns = Walk(Of($"'CUSTOM', 'customExpression': '{cron}'", $"'timezone': '{id}'"), start).TakeWhile(turn => turn < end);
            Assert.Equal(CronText.Parse(cron).GetOccurrences(start, end, zone), turns);
        }
    }

    [Fact]
    public void The_next_turn_does_not_depend_on_when_one_asks()
    {
        string[] frequencies = ["'HOURLY', 'interval': 7", "'DAILY', 'interval': 3, 'time': {'hour': 2}", "'MONTHLY', 'days': [30], 'interval': 2", "'CUSTOM', 'customExpression': '30 1,2 * * *'"];
        var cases = Gen.Select(Gen.OneOf(frequencies), Gen.OneOf("PST", "Australia/Lord_Howe", "America/Santiago"), Gen.Int[0, 500_000], Gen.Int[0, 100_000]);
        foreach (var (frequency, zone, startMinute, later) in Seeded(cases, 100))
        {
            var (timetable, start) = (Of(frequency, $"'timezone': '{zone}'"), Utc("2030-01-01").AddMinutes(startMinute));
            var from = start.AddMinutes(later);
            Assert.Equal(Walk(timetable, start).First(turn => turn >= from), timetable.Next(start, from));
        }
    }

    private static IEnumerable<T> Seeded<T>(Gen<T> gen, int count)
    {
        var random = new PCG(1, 2030);
        return Enumerable.Range(0, count).Select(_ => gen.Generate(random, null, out var _));
    }

    private static Timetable Of(string frequency, string members) => Timetable.Of(Json($"{members}, 'frequencyDetails': {{'modelType': {frequency}}}"))!;

    private static DateTimeOffset Utc(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    private static IEnumerable<DateTimeOffset> Walk(Timetable timetable, DateTimeOffset start)
    {
        for (var turn = timetable.Next(start, start); turn is { } time; turn = timetable.Next(start, time.AddMilliseconds(1)))
        {
            yield return time;
        }
    }

    private static string Turns(string frequency, string members, string start, string asManyAs) => string.Join(
        ", ", Walk(Of(frequency, members), Utc(start)).Take(asManyAs.Split(',').Length).Select(turn => turn.ToString("MM-dd HH:mm", CultureInfo.InvariantCulture)));
}
