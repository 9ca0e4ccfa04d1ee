using System.Net;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>A server on loopback that notes each request, and answers them in turn as it was told.</summary>
internal sealed class MockHost : IAsyncDisposable
{
    private readonly Channel<Received> _received = Channel.CreateUnbounded<Received>();
    private readonly Channel<(int Status, string Text)> _answers = Channel.CreateUnbounded<(int, string)>();
    private WebApplication _app = null!;

    public string Url => _app.Urls.Single();

    public DnsEndPoint EndPoint => new("127.0.0.1", new Uri(Url).Port);

    public int Unread => _received.Reader.Count;

    public static async Task<MockHost> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var mock = new MockHost { _app = builder.Build() };
        mock._app.Run(mock.AnswerAsync);
        await mock._app.StartAsync();
        return mock;
    }

    /// <summary>The text is the body, or for a redirect its location. A request for which no answer is left gets none.</summary>
    public void Answers(params (int Status, string Text)[] answers) => Array.ForEach(answers, answer => _answers.Writer.TryWrite(answer));

    public Task<Received> NextAsync() => _received.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(30));

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        using var reader = new StreamReader(request.Body);
        var line = $"{request.Method} {request.Path}{request.QueryString} {await reader.ReadToEndAsync()}".TrimEnd();
        var isAnswered = _answers.Reader.TryRead(out var answer);
        var dropped = Task.Delay(Timeout.Infinite, context.RequestAborted).ContinueWith(_ => { }, TaskScheduler.Default);
        _received.Writer.TryWrite(
            new Received(line, request.Headers.ToDictionary(header => header.Key.ToLowerInvariant(), header => $"{header.Value}"), dropped));
        if (!isAnswered)
        {
            await dropped;
            return;
        }

        context.Response.StatusCode = answer.Status;
        context.Response.Headers.Location = answer.Status / 100 == 3 ? answer.Text : null;
        await context.Response.WriteAsync(answer.Text);
    }

    /// <param name="Line">Method, target and body.</param>
    /// <param name="Headers">By name in lower case.</param>
    /// <param name="Dropped">Done once the caller has given up.</param>
    internal sealed record Received(string Line, Dictionary<string, string> Headers, Task Dropped);
}
