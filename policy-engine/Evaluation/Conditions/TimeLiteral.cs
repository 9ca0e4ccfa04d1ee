using System.Globalization;

namespace DisEmulator.Policy;

/// <summary>The times that conditions compare with, as ticks. All are UTC.</summary>
internal static class TimeLiteral
{
    private static readonly string[] Instants = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", "yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd"];
    private static readonly string[] TimesOfDay = ["H:mm:ss", "H:mm"];

    public static long? Instant(string text) =>
        DateTime.TryParseExact(WithoutZone(text), Instants, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time.Ticks : null;

    public static long? TimeOfDay(string text) =>
        TimeOnly.TryParseExact(WithoutZone(text), TimesOfDay, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time.Ticks : null;

    private static string WithoutZone(string text) => (text is [.., 'Z' or 'z'] ? text[..^1] : text).ToUpperInvariant();
}
