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
        ["items"] = request.State.Set(Sandbox.Kind).All.OrderBy(one => one.Sequence).Select(one => LabJson.Of(new Sandbox(one))).ToJsonArray(),
        ["labs"] = labs.Value.Select(lab => new JsonObject { ["id"] = lab.Id, ["title"] = lab.Title }).ToJsonArray(),
    });

    private async Task<Reply> CreateAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("name", "names");
        List<string> names = body.Json["names"] switch
        {
            null => [body.RequiredText("name")],
            _ when body.Json["name"] is not null => throw Errors.InvalidParameter("Give name or names, not both."),
            JsonArray { Count: > 0 and <= Sandboxes.MostAtOnce } list when list.Texts().Count() == list.Count => [.. list.Texts()],
            _ => throw Errors.InvalidParameter($"names must be a list of 1 to {Sandboxes.MostAtOnce} strings."),
        };
        var made = await sandboxes.CreateAsync(names.ConvertAll(SandboxNames.Checked), request.Aborted);
        var links = made.Select(one => Link(request, one.Sandbox, one.Token));
        return WithWarnings(body.Json["names"] is null ? links.Single() : new JsonObject { ["items"] = links.ToJsonArray() });
    }

    private static Sandbox Named(ControlRequest request) =>
        Sandbox.Named(request.State, request.Path("name")) ?? throw Errors.Unknown($"There is no sandbox '{request.Path("name")}'.");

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
