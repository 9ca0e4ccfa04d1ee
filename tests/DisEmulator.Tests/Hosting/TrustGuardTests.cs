using System.Net;
using DisEmulator.Hosting;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Tests.Hosting;

public class TrustGuardTests
{
    [Theory]
    [InlineData(false, "127.0.0.1", "page.example:8430", "Origin: http://page.example:8430")]
    [InlineData(false, "127.0.0.1", "page.example:8430")]
    [InlineData(false, "127.0.0.1", "localhost:8430", "Origin: http://page.example")]
    [InlineData(false, "127.0.0.1", "localhost:8430", "Origin: null")]
    [InlineData(false, "127.0.0.1", "localhost:8430", "Sec-Fetch-Site: cross-site")]
    [InlineData(false, "127.0.0.1", "internal.page.example")]
    [InlineData(false, "0.0.0.0", "page.example:8430", "Origin: http://page.example:8430")]
    [InlineData(false, "0.0.0.0", "page.example:8430", "Accept-Language: *")]
    [InlineData(false, "0.0.0.0", "dis:8430", "Origin: http://page.example")]
    [InlineData(true, "127.0.0.1", "host.docker.internal:8430")]
    [InlineData(true, "127.0.0.1", "[::1]:8430")]
    [InlineData(true, "127.0.0.1", "mine.example")]
    [InlineData(true, "127.0.0.1", "objectstorage.us-ashburn-1.oraclecloud.com")]
    [InlineData(true, "0.0.0.0", "dis:8430", "Origin: http://dis:8430")]
    [InlineData(true, "0.0.0.0", "172.17.0.2:8430")]
    [InlineData(true, "0.0.0.0", "dis.staging:8430")]
    [InlineData(true, "0.0.0.0", "dis.staging:8430", "Accept-Language: *", "Sec-Fetch-Mode: cors")]
    public void Programs_are_answered_by_any_name_of_their_own_and_web_pages_are_not(bool isAnswered, string listener, string host, params string[] headers)
    {
        var request = new DefaultHttpContext { Request = { Host = new HostString(host) } }.Request;
        Array.ForEach(headers, header => request.Headers[header.Split(": ")[0]] = header.Split(": ")[1]);

        var refusal = Record.Exception(() => new TrustGuard(IPAddress.Parse(listener), new Uri("https://mine.example")).RefuseWebPages(request));

        Assert.Equal(isAnswered ? null : 403, ((ServiceException?)refusal)?.Status);
    }

    [Fact]
    public async Task A_page_can_use_nothing_but_a_preauthenticated_link()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Admin.OkAsync("CreateBucket", ["acmens"], new { name = "b", compartmentId = cloud.TenancyId });
        await cloud.Admin.OkAsync("PutObject", ["acmens", "b", "o"], "text");
        var link = await cloud.Admin.OkAsync(
            "CreatePreauthenticatedRequest", ["acmens", "b"], new { name = "p", objectName = "o", accessType = "ObjectRead", timeExpires = "2999-01-01T00:00:00Z" });
        string[] page = ["Host: page.example", "Origin: http://page.example"];

        Assert.Matches("(?s)^HTTP/1.1 403.*--public-url", await cloud.SendRawAsync("DELETE /n/acmens/b/b/o/o", page));
        Assert.EndsWith("\r\n\r\ntext", await cloud.SendRawAsync($"GET {link.Text("accessUri")}", page));
    }
}
