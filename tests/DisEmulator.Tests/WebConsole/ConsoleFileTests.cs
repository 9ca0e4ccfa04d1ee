using System.Net;
using DisEmulator.Hosting;

namespace DisEmulator.Tests.WebConsole;

public sealed class ConsoleFileTests
{
    [Fact]
    public async Task Files_need_no_token_and_come_with_a_strict_policy()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { AdminToken = "secret" });
        var origin = cloud.Server.Endpoint.Origin();

        foreach (var (path, type) in new[] { ("/", "text/html"), ("/console/vendor/dagre/dagre.esm.js", "text/javascript"), ("/favicon.ico", "image/svg+xml") })
        {
            using var response = await cloud.Http.GetAsync(origin + path);
            var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
            Assert.Equal((HttpStatusCode.OK, type), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
            Assert.StartsWith("default-src 'none';", policy);
            Assert.DoesNotContain("unsafe", policy);

            using var again = new HttpRequestMessage(HttpMethod.Get, origin + path) { Headers = { IfNoneMatch = { response.Headers.ETag! } } };
            Assert.Equal(HttpStatusCode.NotModified, (await cloud.Http.SendAsync(again)).StatusCode);
        }

        foreach (var path in new[] { "/console/none.js", "/console/core", "/console/..%2Fcontract%2Fmodels.json" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await cloud.Http.GetAsync(origin + path)).StatusCode);
        }

        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await cloud.Http.PostAsync(origin + "/", null)).StatusCode);
    }
}
