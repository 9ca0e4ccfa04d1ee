using System.Net;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;
using Yarp.ReverseProxy.Forwarder;

namespace DisEmulator.Hosting;

/// <summary>The one other server that calls to services which the emulator lacks go on to. No policy is checked for them.</summary>
internal sealed class Upstream(Uri address, IHttpForwarder forwarder) : IDisposable
{
    private readonly string _origin = address.Origin();
    private readonly string _via = $"1.1 dis-emulator-{Random.Shared.GetHexString(8, lowercase: true)}";

    // Neither a proxy nor a redirect may take a call anywhere else.
    private readonly HttpMessageInvoker _client = new(new SocketsHttpHandler
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        UseCookies = false,
        AutomaticDecompression = DecompressionMethods.None,
        ActivityHeadersPropagator = null,
        RequestHeaderEncodingSelector = (header, _) => HeaderText.For(header) ?? Encoding.UTF8,
        ResponseHeaderEncodingSelector = (header, _) => HeaderText.For(header),
        ConnectTimeout = TimeSpan.FromSeconds(10),
    });

    private readonly ForwarderRequestConfig _config = new() { Version = HttpVersion.Version11, VersionPolicy = HttpVersionPolicy.RequestVersionExact };

    /// <summary>Sends the call on, and streams the answer back.</summary>
    /// <param name="context">The call.</param>
    /// <param name="rawTarget">Its path and query as they were signed.</param>
    /// <param name="body">Its body, if that was read to check the signature.</param>
    /// <exception cref="ServiceException">The upstream gave no answer.</exception>
    public async Task ForwardAsync(HttpContext context, string rawTarget, byte[]? body)
    {
        if (!rawTarget.StartsWith('/'))
        {
            throw Errors.InvalidParameter("The emulator is no proxy: the request's target must be a path.");
        }

        if (context.Request.Headers.Via.ToString().Contains(_via, StringComparison.Ordinal))
        {
            throw new ServiceException(502, "BadGateway", $"--upstream {_origin} leads back to this emulator.");
        }

        context.Request.Body = body is null ? context.Request.Body : new MemoryStream(body, writable: false);
        var target = new Uri(_origin + rawTarget, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        var requestId = context.Response.Headers[RequestIds.Header];
        var error = await forwarder.SendAsync(context, _origin, _client, _config, new AsSigned(target, _via));
        if (error != ForwarderError.None && !context.Response.HasStarted)
        {
            context.Response.Headers[RequestIds.Header] = requestId;
            var cause = context.GetForwarderErrorFeature()?.Exception?.GetBaseException().Message.TrimEnd('.') ?? error.ToString();
            var (status, code) = error == ForwarderError.RequestTimedOut ? (504, "GatewayTimeout") : (502, "BadGateway");
            throw new ServiceException(status, code, $"The upstream {_origin} gave no answer ({cause}).");
        }
    }

    public void Dispose() => _client.Dispose();

    /// <summary>By default YARP replaces the host and encodes the path anew, and either breaks a signature.</summary>
    private sealed class AsSigned(Uri target, string via) : HttpTransformer
    {
        public override async ValueTask TransformRequestAsync(
            HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken)
        {
            await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);
            proxyRequest.RequestUri = target;
            proxyRequest.Headers.Remove("Host");
            proxyRequest.Headers.TryAddWithoutValidation("Host", httpContext.Request.Headers.Host.ToString());
            proxyRequest.Headers.TryAddWithoutValidation("Via", via);
        }

        public override async ValueTask<bool> TransformResponseAsync(
            HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
        {
            var headers = httpContext.Response.Headers;
            if (proxyResponse?.Headers.NonValidated.Contains(RequestIds.Header) == true)
            {
                headers.Remove(RequestIds.Header);
            }

            var hasBody = await base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);

            // The answer shares an origin with the console, where no page of another server may run.
            (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = ("sandbox", "nosniff");
            return hasBody;
        }
    }
}
