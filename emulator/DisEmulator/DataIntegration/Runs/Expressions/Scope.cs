namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>Gives the value of a name, such as <c>SYS.RESPONSE_STATUS</c>; false if there is no such name.</summary>
internal delegate bool Lookup(string name, out JsonNode? value);

/// <summary>What an expression can see: names, and the emulator's time.</summary>
internal sealed record Scope(Lookup Find, DateTimeOffset Now)
{
    public JsonNode? this[string name] => Find(name, out var value) ? value : throw new ExpressionException($"nothing is named {name}");

    /// <summary>This scope, behind the members of an object.</summary>
    public Scope With(JsonObject values) => this with
    {
        Find = (string name, out JsonNode? value) => values.TryGetAnyCase(name, out value) || Find(name, out value),
    };

    public static Scope Empty(DateTimeOffset now) => new(
        (string _, out JsonNode? value) =>
        {
            value = null;
            return false;
        },
        now);
}
