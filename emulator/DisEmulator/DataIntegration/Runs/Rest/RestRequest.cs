using System.Buffers;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.ObjectStorage;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>One call of a REST task, ready to send.</summary>
/// <param name="Phase">Which of the task's calls it is: execute, poll or cancel.</param>
/// <param name="Method">In capitals.</param>
/// <param name="Url">Absolute.</param>
/// <param name="Headers">The task's own.</param>
/// <param name="Body">Empty for none.</param>
/// <param name="SignedAs">WORKSPACE or APPLICATION; null for an unsigned call.</param>
/// <param name="Redirects">How many led to it.</param>
internal sealed record RestRequest(string Phase, string Method, Uri Url, Dictionary<string, string> Headers, string Body, string? SignedAs, int Redirects = 0)
{
    private const int MaxRedirects = 5;

    private static readonly SearchValues<char> _nameLetters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
    private static readonly string[] _ownHeaders =
        ["host", "content-length", "transfer-encoding", "accept-encoding", "connection", "upgrade", "expect", RunOrigin.Header];

    /// <summary>For a log: a query, or the token of a pre-authenticated request, may be a secret.</summary>
    public string Title => $"{Method} {Url.Scheme}://{Url.Authority}"
        + (PreauthenticatedUrl.Parse(Url.AbsolutePath) is { } url ? $"/p/…{url.Path}" : Url.AbsolutePath);

    public static Uri ParseUrl(string text, Uri? from = null) =>
        (from is null ? Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) : Uri.TryCreate(from, text, out url)) && url.Scheme is "http" or "https"
            ? url
            : throw new RunFailure($"'{Values.Shorten(text.Split('?')[0])}' is not an http or https URL.");

    /// <summary>Leaves out those that belong to the connection.</summary>
    public static Dictionary<string, string> CheckHeaders(IEnumerable<KeyValuePair<string, string>> headers)
    {
        Dictionary<string, string> kept = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in headers.Where(header => !_ownHeaders.Contains(header.Key, StringComparer.OrdinalIgnoreCase)))
        {
            kept[name] = name.Length == 0 || name.AsSpan().ContainsAnyExcept(_nameLetters) || value.Any(letter => letter is (< ' ' and not '\t') or > '~')
                ? throw new RunFailure($"The header '{Values.Shorten(name)}' holds a character that HTTP does not allow there.")
                : value;
        }

        return kept;
    }

    public static RestRequest From(JsonNode json) => new(
        json.Text("phase")!,
        json.Text("method")!,
        new Uri(json.Text("url")!),
        new(json.TextMap("headers"), StringComparer.OrdinalIgnoreCase),
        json.Text("body")!,
        json.Text("signedAs"),
        (int)json.Integer("redirects")!);

    /// <summary>The call that a redirect asks for; null for any other answer. Another origin gets no signature and no credentials.</summary>
    public RestRequest? RedirectedBy(RestResponse response)
    {
        if (response.Status is not (301 or 302 or 303 or 307 or 308) || response.Header("location") is not { } location)
        {
            return null;
        }

        var url = Redirects < MaxRedirects ? ParseUrl(location, Url) : throw new RunFailure($"{Title} was redirected more than {MaxRedirects} times.");
        var becomesGet = response.Status == 303 || (response.Status < 303 && Method == "POST");
        var next = this with { Url = url, Method = becomesGet ? "GET" : Method, Body = becomesGet ? "" : Body, Redirects = Redirects + 1 };
        return (url.Scheme, url.Authority) == (Url.Scheme, Url.Authority) ? next : next with
        {
            SignedAs = null,
            Headers = CheckHeaders(Headers.Where(header => header.Key.ToLowerInvariant() is not ("authorization" or "cookie"))),
        };
    }

    public JsonObject ToJson() => new()
    {
        ["phase"] = Phase,
        ["method"] = Method,
        ["url"] = Url.AbsoluteUri,
        ["headers"] = Headers.ToJsonObject(),
        ["body"] = Body,
        ["signedAs"] = SignedAs,
        ["redirects"] = Redirects,
    };
}
