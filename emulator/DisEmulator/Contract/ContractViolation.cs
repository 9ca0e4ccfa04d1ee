namespace DisEmulator.Contract;

/// <summary>Why a request gets 400: the service's error code, and a message that names the member by its path.</summary>
internal sealed record ContractViolation(string Code, string Message)
{
    private const int LongestQuote = 80;

    public static ContractViolation Missing(string subject, string expectation) =>
        new("MissingParameter", $"{subject} is required and must be {expectation}.");

    public static ContractViolation Invalid(string subject, string expectation, string found) =>
        new("InvalidParameter", $"{subject} must be {expectation}, not {found}.");

    /// <summary>A caller's value as a message shows it: short, and escaped so that it stays on one line.</summary>
    public static string Quote(JsonNode value)
    {
        var text = value switch
        {
            JsonObject => "an object",
            JsonArray => "an array",
            _ => value.ToJsonString(),
        };
        return Shorten(text);
    }

    public static string Shorten(string text) =>
        text.Length > LongestQuote ? $"{text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)]}..." : text;
}
