using System.Text;
using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>What an instructor does: hand out sandboxes, follow everyone's progress, and take them back.</summary>
internal sealed class SandboxRoutes(Lazy<IReadOnlyList<Lab>> labs, Sandboxes sandboxes, ServerFacts server)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "me", request => new JsonObject
        {
            ["role"] = request.Scope.IsEverything ? "instructor" : "learner",
            ["sandbox"] = Learner.Of(request).Sandbox is { } sandbox ? LabJson.Of(sandbox) : null,
        });
        routes.ServerWide("GET", "sandboxes", request => Task.FromResult(List(request)));
        routes.ServerWide("POST", "sandboxes", CreateAsync);
        routes.ServerWide("POST", "sandboxes/links", LinkAgainAsync);
        routes.ServerWide("GET", "results", ExportAsync);
        routes.ServerWide("POST", "sandboxes/{name}/token", async request =>
        {
            var sandbox = Named(request);
            return WithWarnings(Link(request, sandbox, await sandboxes.RenewTokenAsync(sandbox)));
        });
        routes.ServerWide("DELETE", "sandboxes/{name}", async request =>
        {
            var sandbox = Named(request);
            await sandboxes.DeleteAsync(sandbox);
            return Reply.Of(new JsonObject { ["name"] = sandbox.Name });
        });
    }

    private Reply List(ControlRequest request) => WithWarnings(new JsonObject
    {
        ["items"] = Sandbox.All(request.State).Select(LabJson.Of).ToJsonArray(),
        ["labs"] = labs.Value.Select(lab => new JsonObject { ["id"] = lab.Id, ["title"] = lab.Title }).ToJsonArray(),
    });

    private async Task<Reply> CreateAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("name", "names");
        List<string> names = body.Json["names"] switch
        {
            null => [body.RequiredText("name")],
            _ when body.Json["name"] is not null => throw Errors.InvalidParameter("Give name or names, not both."),
            var list => NamesIn(list),
        };
        var made = await sandboxes.CreateAsync(names.ConvertAll(SandboxNames.Checked), request.Aborted);
        var links = made.Select(one => Link(request, one.Sandbox, one.Token));
        return WithWarnings(body.Json["names"] is null ? links.Single() : new JsonObject { ["items"] = links.ToJsonArray() });
    }

    private async Task<Reply> LinkAgainAsync(ControlRequest request)
    {
        var names = (await request.ReadBodyAsync("names")).Json["names"];
        List<Sandbox> wanted = [.. names is null ? Sandbox.All(request.State) : NamesIn(names).Select(name => Named(request, name))];
        var tokens = await sandboxes.AddTokensAsync(wanted);
        return WithWarnings(new JsonObject { ["items"] = wanted.Zip(tokens, (sandbox, token) => Link(request, sandbox, token)).ToJsonArray() });
    }

    private async Task<Reply> ExportAsync(ControlRequest request)
    {
        using var sheet = new MemoryStream(Encoding.UTF8.GetBytes(ResultSheet.Of(request.State, labs.Value)));
        await HttpBodies.WriteAsync(request.Http, new Reply { Content = sheet }
            .With("Content-Type", "text/csv; charset=utf-8")
            .With("Content-Disposition", "attachment; filename=\"class-results.csv\""));
        return Reply.Empty;
    }

    private static List<string> NamesIn(JsonNode names) => names is JsonArray { Count: > 0 and <= Sandboxes.MostAtOnce } list && list.Texts().Count() == list.Count
        ? [.. list.Texts()]
        : throw Errors.InvalidParameter($"names must be a list of 1 to {Sandboxes.MostAtOnce} strings.");

    private static Sandbox Named(ControlRequest request) => Named(request, request.Path("name"));

    private static Sandbox Named(ControlRequest request, string name) => Sandbox.Named(request.State, name) ?? throw Errors.Unknown($"There is no sandbox '{name}'.");

    // A browser never sends the fragment, so the token stays out of every log on the way.
    private static JsonObject Link(ControlRequest request, Sandbox sandbox, string token) => new SandboxLink
    {
        Name = sandbox.Name,
        Token = token,
        Url = new Uri($"{OriginOf(request)}/#/labs?token={token}"),
        Tenancy = sandbox.Seat.Tenancy,
        Partner = sandbox.Seat.Partner,
    }.ToJson(ControlJson.Default.SandboxLink);

    // The guard has matched a page's Origin to the host, and it knows of a proxy that ended TLS.
    private static string OriginOf(ControlRequest request) =>
        request.Http.Request is var http && http.Headers.Origin is [{ } origin] ? origin : $"{http.Scheme}://{http.Host.Value}";

    private Reply WithWarnings(JsonObject json)
    {
        string?[] warnings =
        [
            !server.NeedsToken ? "The control API is open, so a learner who leaves their token out is the instructor. For a class, start the server with --admin-token." : null,
            server.Auth == Auth.Trust ? "With --auth trust anyone can call as anyone, in any sandbox. For a class, leave it out." : null,
            server.Mode == Mode.Audit ? "With --mode audit a refused call goes through, into another learner's sandbox too. For a class, leave it out." : null,
            server.IsOnLoopback ? "The server listens on loopback, so links work on this machine alone. For a class, start it with --host." : null,
        ];
        json["warnings"] = warnings.OfType<string>().ToJsonArray();
        return Reply.Of(json);
    }
}
