using DisEmulator.Calls;
using DisEmulator.ObjectStorage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace DisEmulator.Hosting;

/// <summary>What is known so far of a request to the cloud.</summary>
internal sealed class Exchange
{
    private Exchange(HttpContext context)
    {
        Context = context;
        RequestId = RequestIds.Next(context.Request.Headers[RequestIds.Header]);
        RawTarget = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        Path = RawTarget.IndexOf('?', StringComparison.Ordinal) is >= 0 and var end ? RawTarget[..end] : RawTarget;
        Preauthenticated = PreauthenticatedUrl.Parse(Path);
    }

    public HttpContext Context { get; }

    public string RequestId { get; }

    /// <summary>Path and query, as they were signed.</summary>
    public string RawTarget { get; }

    /// <summary>Still percent-encoded.</summary>
    public string Path { get; }

    public PreauthenticatedUrl? Preauthenticated { get; }

    public RouteMatch? Route { get; set; }

    public Caller? Caller { get; set; }

    /// <summary>Null if it is streamed.</summary>
    public byte[]? Body { get; set; }

    public Call? Call { get; set; }

    /// <summary>Null until it is answered, and where the upstream has answered.</summary>
    public Reply? Reply { get; set; }

    public bool IsDataIntegration => Path.StartsWith(CatalogRoutes.DataIntegrationPrefix + "/", StringComparison.Ordinal);

    /// <summary>An upload's body need not be signed. Which bodies another service wants signed is for the upstream to say.</summary>
    public bool IsStreamed => Route?.IsUpload
        ?? (!IsDataIntegration && !Context.Request.Headers.Authorization.ToString().Contains("x-content-sha256", StringComparison.OrdinalIgnoreCase));

    public string Title => Route?.Operation.Name ?? $"{Context.Request.Method} {(Preauthenticated is null ? Path : $"/p/…{Preauthenticated.Path}")}";

    public static Exchange Begin(HttpContext context)
    {
        var exchange = new Exchange(context);
        context.Features.Set(exchange);
        context.Request.RouteOn(exchange.Preauthenticated?.Path ?? exchange.Path);
        return exchange;
    }

    public static Exchange Of(HttpContext context) => context.Features.GetRequiredFeature<Exchange>();
}
