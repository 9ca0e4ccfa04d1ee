using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary>How <c>who-can</c> and <c>diff</c> show an <see cref="Access"/>.</summary>
internal static class AccessOutput
{
    public static string Describe(Access access) => access.Condition is { } condition ? $"only if {PlainText.Escape(condition)}" : Level(access);

    public static string Describe(AccessSource source) => PlainText.Escape($"{source.Text}  (policy {source.PolicyName} of {source.TenancyName})");

    public static JsonObject ToJson(Access access) => new()
    {
        ["access"] = Level(access),
        ["condition"] = access.Condition,
        ["statements"] = new JsonArray([.. access.Sources.Select(source => new JsonObject
        {
            ["tenancy"] = source.TenancyName,
            ["policy"] = source.PolicyName,
            ["index"] = source.Index,
            ["text"] = source.Text,
        })]),
    };

    private static string Level(Access access) => access.Level.ToString().ToLowerInvariant();
}
