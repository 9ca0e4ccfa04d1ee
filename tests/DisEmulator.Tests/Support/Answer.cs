using System.Text;

namespace DisEmulator.Tests.Support;

internal sealed record Answer(int Status, byte[] Bytes, IReadOnlyDictionary<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => Text is ['{' or '[' or '"', ..] ? JsonNode.Parse(Bytes, documentOptions: JsonText.StoredOptions)! : new JsonObject();

    public string? this[string header] => Headers.GetValueOrDefault(header);

    public static async Task<Answer> ReadAsync(HttpResponseMessage response) => new(
        (int)response.StatusCode,
        await response.Content.ReadAsByteArrayAsync(),
        response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase));

    /// <summary>Asserts that this is that error, and that its message holds a text.</summary>
    public void IsError(int status, string code, string messageHolds = "")
    {
        Assert.True(Status == status && Json.Text("code") == code, $"Expected {status} {code}, but got {Status} {Text}");
        Assert.Contains(messageHolds, Json.Text("message"));
    }

    public void IsNotFound() => IsError(404, "NotAuthorizedOrNotFound");
}
