using DisEmulator.Calls;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace DisEmulator.Hosting;

/// <summary>Of all that ASP.NET logs, passes on the requests that Kestrel refuses by itself. Their answer has no body, so nothing else says why.</summary>
internal sealed class BadRequestLog(ServerLog log) : ILoggerFactory, ILogger
{
    public ILogger CreateLogger(string categoryName) => categoryName == "Microsoft.AspNetCore.Server.Kestrel.BadRequests" ? this : NullLogger.Instance;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (exception is BadHttpRequestException refusal)
        {
            // What follows a colon quotes the request, which may hold a token.
            log.Note($"{refusal.StatusCode} to a request that could not be read as HTTP: {refusal.Message.Split(':')[0]}");
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
