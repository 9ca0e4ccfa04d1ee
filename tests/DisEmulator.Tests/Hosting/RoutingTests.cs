using System.Text.RegularExpressions;
using DisEmulator.Hosting;

namespace DisEmulator.Tests.Hosting;

/// <summary>The router sees a path as it was signed, and takes no more than the cloud's would.</summary>
public sealed class RoutingTests
{
    private const string Bucket = "/n/ns/b/files";

    private static readonly List<Operation> _routed = [.. OperationCatalog.All.Where(operation => operation.Route is not null)];

    [Theory]
    [InlineData("GET", "/o/a%2Fb", "GetObject a/b")]
    [InlineData("GET", "/o/a%252Fb", "GetObject a%2Fb")]
    [InlineData("GET", "/o/a//b/", "GetObject a//b/")]
    [InlineData("GET", "/o//a", "GetObject /a")]
    [InlineData("GET", "/o//", "GetObject /")]
    [InlineData("PUT", "/o/a/../../b", "PutObject a/../../b")]
    [InlineData("PUT", "/o/%2E%2E", "PutObject ..")]
    [InlineData("PUT", "/o/a+b%20%C3%A4%zz", "PutObject a+b ä%zz")]
    [InlineData("GET", "/o/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15", "GetObject 1/2/3/4/5/6/7/8/9/10/11/12/13/14/15")]
    [InlineData("GET", "/o/", "ListObjects files")]
    [InlineData("GET", "/", "GetBucket files")]
    [InlineData("GET", "/p/a%2Fb", "GetPreauthenticatedRequest a/b")]
    [InlineData("PUT", "/o/", null)]
    [InlineData("DELETE", "/o", null)]
    [InlineData("GET", "/O/a", null)]
    [InlineData("GET", "/%6F/a", null)]
    [InlineData("GET", "//o/a", null)]
    [InlineData("GET", "/../files/o/a", null)]
    [InlineData("get", "/o/a", null)]
    public void A_name_is_what_was_signed(string method, string rest, string? expected) => Assert.Equal(
        expected, InProcessRouter.Instance.Match(method, Bucket + rest) is { } match ? $"{match.Operation} {match.PathValues[^1].Value}" : null);

    [Fact]
    public void Every_route_of_the_catalog_leads_to_its_operation() => Assert.All(_routed, operation =>
    {
        var match = InProcessRouter.Instance.Match(operation.Route!.Method, PathOf(operation));

        Assert.Same(operation, match?.Operation);
        Assert.Equal(RouteMatch.ParametersOf(operation).Select(name => KeyValuePair.Create(name, name)), match!.PathValues);
    });

    [Fact]
    public async Task No_route_answers_a_call_without_a_caller()
    {
        await using var cloud = await TestCloud.StartAsync();
        foreach (var operation in _routed)
        {
            Assert.Equal((operation, 401), (operation, (await SendAsync(cloud, operation.Route!.Method, PathOf(operation), user: null)).Status));
        }
    }

    [Theory]
    [InlineData("PATCH", "/20200430/workspaces", 405)]
    [InlineData("PATCH", "/20200430/Workspaces", 404)]
    [InlineData("GET", "/20200430/Workspaces", 404)]
    [InlineData("GET", "/20200430/x/../workspaces", 404)]
    [InlineData("GET", "/20200430//workspaces", 404)]
    [InlineData("PATCH", "/20160918/users", 501)]
    [InlineData("PUT", "/n/acmens/b/files/o/", 501)]
    public async Task A_call_without_a_route_is_told_so_once_its_caller_is_known(string method, string path, int status)
    {
        await using var cloud = await TestCloud.StartAsync();

        Assert.Equal((401, status), ((await SendAsync(cloud, method, path, user: null)).Status, (await SendAsync(cloud, method, path, "admin")).Status));
    }

    private static string PathOf(Operation operation) => Regex.Replace(operation.Route!.Path, "[{*}]", "");

    private static async Task<Answer> SendAsync(TestCloud cloud, string method, string target, string? user)
    {
        using var request = new HttpRequestMessage(
            new HttpMethod(method), new Uri(cloud.Server.Endpoint.Origin() + target, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }));
        if (user is not null)
        {
            request.Headers.Add("x-emulator-user", user);
        }

        return await Answer.ReadAsync(await cloud.Http.SendAsync(request));
    }
}
