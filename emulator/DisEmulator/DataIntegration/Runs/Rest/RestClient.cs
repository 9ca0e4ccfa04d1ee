using System.Security.Cryptography;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Gate.Signing;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>Sends one call to an allowed host or the upstream, directly. It follows no redirect itself, so that each is checked as a new call.</summary>
internal sealed class RestClient(PrincipalTokens tokens, Func<string> newKey) : IDisposable
{
    public const int TimeoutSeconds = 60;

    private static readonly TimeSpan _tokenLifetime = TimeSpan.FromMinutes(20);

    private readonly Lazy<HttpMessageInvoker> _http = new(() =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(1) }));

    // The private key never leaves the emulator, so a host that receives a token cannot act with it.
    private readonly Lazy<RSA> _key = new(() => RsaKeys.Import(newKey()));

    /// <param name="request">The call.</param>
    /// <param name="address">Where it is sent. Its <c>Host</c> and its signature are those of its own URL.</param>
    /// <param name="signer">Null for an unsigned call.</param>
    /// <param name="origin">The value of <see cref="RunOrigin.Header"/>.</param>
    /// <param name="cancellation">Gives the call up.</param>
    public async Task<RestResponse> SendAsync(RestRequest request, Uri address, Caller? signer, string origin, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(TimeoutSeconds));
        using var message = Message(request, address, signer, origin);
        using var response = await _http.Value.SendAsync(message, timeout.Token);
        await using var content = await response.Content.ReadAsStreamAsync(timeout.Token);
        var buffer = new byte[Math.Min(response.Content.Headers.ContentLength ?? long.MaxValue, RestResponse.MaxBytes)];
        var length = await content.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, timeout.Token);
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .SelectMany(header => header.Value.Select(value => KeyValuePair.Create(header.Key, value)));
        return RestResponse.Of((int)response.StatusCode, headers, buffer.AsSpan(0, length));
    }

    public void Dispose()
    {
        if (_http.IsValueCreated)
        {
            _http.Value.Dispose();
        }
    }

    private HttpRequestMessage Message(RestRequest request, Uri address, Caller? signer, string origin)
    {
        var body = request.Body.Length > 0 || request.Method is "POST" or "PUT" or "PATCH" ? Encoding.UTF8.GetBytes(request.Body) : null;
        var headers = new Dictionary<string, string>(request.Headers, StringComparer.OrdinalIgnoreCase) { [RunOrigin.Header] = origin, ["host"] = request.Url.Authority };
        if (body is not null)
        {
            headers.TryAdd("content-type", "application/json");
        }

        if (signer is not null)
        {
            var (token, _) = tokens.Issue(signer, _key.Value, _tokenLifetime);
            RequestSigner.Sign(request.Method, request.Url, headers, body, PrincipalTokens.KeyIdPrefix + token, _key.Value);
        }

        var message = new HttpRequestMessage(new HttpMethod(request.Method), address) { Content = body is null ? null : new ByteArrayContent(body) };
        foreach (var (name, value) in headers)
        {
            if (!message.Headers.TryAddWithoutValidation(name, value))
            {
                message.Content?.Headers.TryAddWithoutValidation(name, value);
            }
        }

        return message;
    }
}
