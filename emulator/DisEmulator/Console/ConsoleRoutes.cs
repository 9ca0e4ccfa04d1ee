using DisEmulator.Calls;
using DisEmulator.Control;

namespace DisEmulator.WebConsole;

/// <summary>What the console's pages ask beyond the control API. These routes change with the pages, and are promised to nobody else.</summary>
internal sealed class ConsoleRoutes(CallsAsPrincipal calls, TimeProvider clock)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "console/directory", TenancyDirectory.Describe);
        routes.Scoped("POST", "console/call", calls.MakeAsync);
        new TriedRequest(calls).Map(routes);
        routes.Scoped("POST", "console/policy/check", async request => Reply.Of(PolicyFindings.Of(await PolicyDraft.ReadAsync(request))));
        routes.Scoped("POST", "console/policy/effect", async request => Reply.Of(PolicyEffect.Of(await PolicyDraft.ReadAsync(request))));
        routes.Scoped("GET", "console/access", AccessGrid.Matrix);
        routes.Scoped("GET", "console/access/cell", request => AccessGrid.Cell(request, clock.GetUtcNow()));
    }
}
