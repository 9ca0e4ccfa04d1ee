using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>Reads the members of a generated entry, which leaves out whatever is empty.</summary>
internal static class ContractEntry
{
    public static string? OptionalText(this JsonElement entry, string name) =>
        entry.TryGetProperty(name, out var value) ? value.GetString() : null;

    public static string[] OptionalTexts(this JsonElement entry, string name) =>
        entry.TryGetProperty(name, out var values) ? [.. values.EnumerateArray().Select(value => value.GetString()!)] : [];

    public static IEnumerable<JsonProperty> OptionalEntries(this JsonElement entry, string name) =>
        entry.TryGetProperty(name, out var entries) ? entries.EnumerateObject() : [];
}
