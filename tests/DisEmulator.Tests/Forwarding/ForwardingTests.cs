using System.Text;
using DisEmulator.Hosting;
using Oci.Common.Auth;
using Oci.Common.Http.Signing;

namespace DisEmulator.Tests.Forwarding;

public class ForwardingTests
{
    private const string Created = "HTTP/1.1 201 Created\r\nConnection: close\r\nopc-request-id: theirs\r\nContent-Length: 2\r\n\r\n{}";

    [Fact]
    public async Task A_signed_call_arrives_as_it_was_signed()
    {
        using var upstream = new MockUpstream(Created);
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Upstream = upstream.Address, Auth = Auth.Verify });
        const string Body = "{ \"name\" :\t\"Café\" }\n";
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(cloud.Server.Endpoint, "/20210201/queues/a%2Fb%3Ac?x=%2F%20"));
        request.Content = new StringContent(Body, Encoding.UTF8, "application/json");
        new DefaultRequestSigner(new ConfigFileAuthenticationDetailsProvider(cloud.Cloud.Data.ConfigFile, "dana")).SignRequest(request);

        var answer = await Answer.ReadAsync(await cloud.Http.SendAsync(request));

        var (head, body) = Assert.Single(upstream.Requests);
        Assert.Equal((201, "{}", "theirs", "sandbox"), (answer.Status, answer.Text, answer["opc-request-id"], answer["content-security-policy"]));
        Assert.Equal("POST /20210201/queues/a%2Fb%3Ac?x=%2F%20 HTTP/1.1", head[0]);
        Assert.Equal(Encoding.UTF8.GetBytes(Body), Encoding.Latin1.GetBytes(body));
        Assert.All(request.Headers.NonValidated.Concat(request.Content.Headers.NonValidated), header => Assert.Contains($"{header.Key}: {header.Value}", head));
        Assert.Contains("201 POST /20210201/queues/a%2Fb%3Ac (forwarded, no policy checked) as dana", cloud.Log);
    }

    [Fact]
    public async Task A_body_that_is_not_signed_and_headers_that_are_not_ascii_are_forwarded()
    {
        using var upstream = new MockUpstream(Created.Replace("theirs", "theirs\r\nx-name: Zo\u00EB", StringComparison.Ordinal));
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Upstream = upstream.Address, Auth = Auth.Verify });
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(cloud.Server.Endpoint, "/20180418/streams/s/messages")) { Content = new StringContent("{}") };
        var dana = new ConfigFileAuthenticationDetailsProvider(cloud.Cloud.Data.ConfigFile, "dana");
        new DefaultRequestSigner(dana, SigningStrategy.EXCLUDE_BODY).SignRequest(request);

        Assert.Equal(201, (await Answer.ReadAsync(await cloud.Http.SendAsync(request))).Status);
        await cloud.RestartAsync(options => options with { Auth = Auth.Trust });
        var answer = await cloud.SendRawAsync("GET /20180418/streams", ["x-utf: caf\u00C3\u00A9", "x-latin: caf\u00E9"]);

        Assert.Equal("{}", upstream.Requests.First().Body);
        Assert.Superset(new HashSet<string> { "x-utf: caf\u00C3\u00A9", "x-latin: caf\u00E9" }, upstream.Requests.Last().Head.ToHashSet());
        Assert.Contains("x-name: Zo\u00EB\r\n", answer);
    }

    [Theory]
    [InlineData("/20160918/vcns/%7e/a/../b%2f?q=%7E+&&=")]
    [InlineData("//127.0.0.1:1/x")]
    [InlineData("/@127.0.0.1:1/x")]
    public async Task No_target_host_or_redirect_changes_where_a_call_goes(string target)
    {
        using var elsewhere = new MockUpstream(Created);
        using var upstream = new MockUpstream($"HTTP/1.1 307 Moved\r\nConnection: close\r\nLocation: {elsewhere.Address}\r\nContent-Length: 0\r\n\r\n");
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Upstream = upstream.Address });
        target = target.Replace("127.0.0.1:1", elsewhere.Address.Authority, StringComparison.Ordinal);

        var answer = await GetAsync(cloud, target, ("x-emulator-user", "dana"), ("Host", elsewhere.Address.Authority));

        var (head, _) = Assert.Single(upstream.Requests);
        Assert.Equal((307, $"GET {target} HTTP/1.1"), (answer.Status, head[0]));
        Assert.Contains($"Host: {elsewhere.Address.Authority}", head);
        Assert.NotNull(answer["opc-request-id"]);
        Assert.Empty(elsewhere.Requests);
    }

    [Fact]
    public async Task Neither_an_unauthenticated_call_nor_one_to_Data_Integration_is_forwarded()
    {
        using var upstream = new MockUpstream(Created);
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Upstream = upstream.Address });

        (await GetAsync(cloud, "/20210201/queues")).IsError(401, "NotAuthenticated");
        (await GetAsync(cloud, "/20200430/nothing", ("x-emulator-user", "admin"))).IsNotFound();
        (await cloud.As("dana").SendAsync("GetWorkspace")).IsNotFound();

        Assert.Empty(upstream.Requests);
    }

    [Fact]
    public async Task An_upstream_that_gives_no_answer_is_an_error_in_the_clouds_form()
    {
        using var upstream = new MockUpstream("");
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { Upstream = upstream.Address });

        var answer = await GetAsync(cloud, "/20210201/queues", ("x-emulator-user", "dana"));

        answer.IsError(502, "BadGateway", upstream.Address.Authority);
        Assert.NotNull(answer["opc-request-id"]);
    }

    [Fact]
    public async Task Without_an_upstream_the_flag_is_named_and_the_emulator_is_never_its_own()
    {
        await using var cloud = await TestCloud.StartAsync();
        (await GetAsync(cloud, "/20210201/queues", ("x-emulator-user", "dana"))).IsError(501, "MethodNotImplemented", "--upstream");

        var own = cloud.Server.Endpoint;
        await cloud.RestartAsync(options => options with { Port = own.Port, Upstream = own });

        (await GetAsync(cloud, "/20210201/queues", ("x-emulator-user", "dana"))).IsError(502, "BadGateway", "leads back");
    }

    private static async Task<Answer> GetAsync(TestCloud cloud, string target, params (string Name, string Value)[] headers)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        using var request = new HttpRequestMessage(
            HttpMethod.Get, new Uri(cloud.Server.Endpoint.Origin() + target, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }));
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return await Answer.ReadAsync(await http.SendAsync(request));
    }
}
