using System.Net;
using DisEmulator.Calls.Jobs;
using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.SeedData;
using DisEmulator.Training;
using DisEmulator.WebConsole;
using DisEmulator.WebConsole.Data;
using Microsoft.AspNetCore.Builder;

namespace DisEmulator.Hosting;

/// <summary>Makes the parts of the control API, the labs and the console, and maps their routes behind the guard.</summary>
internal static class ControlEndpoints
{
    public static void UseControlApi(this IApplicationBuilder app, Cloud cloud, Listeners listeners)
    {
        var options = cloud.Options;
        var facts = new ServerFacts(options.Mode, options.Auth, options.Pace, options.AdminToken is not null, IPAddress.IsLoopback(options.Host));
        var api = new ControlApi(new ControlGuard(cloud.Store, options.AdminToken), facts, cloud.Clients.Log);
        app.Use((context, next) =>
        {
            cloud.Origins.Learn(context.Request);
            return api.AnswerAsync(context, next);
        });
        app.UseOnDemand(routed => routed.UseRouting().UseEndpoints(
            endpoints => Map(new ControlRoutes(endpoints.MapGroup(ControlApi.Prefix), cloud.Store, cloud.Principals), cloud, facts, listeners)));
    }

    private static void Map(ControlRoutes routes, Cloud cloud, ServerFacts facts, Listeners listeners)
    {
        var (store, clock, clients) = (cloud.Store, cloud.Clock, cloud.Clients);
        var unstored = new UnstoredState(cloud.Faults, cloud.Outcomes, cloud.MockedRequests, cloud.Decisions, cloud.History);
        new CredentialRoutes(cloud.Tokens, () => listeners is { Authority: { } authority, TlsEndpoint.Port: var port } ? (port, authority.Pem) : null).Map(routes);
        new DecisionRoutes(cloud.Decisions, cloud.History, new Explanations(cloud.Trials), cloud.Stopping).Map(routes);
        var guard = new ClassGuard(Sandbox.All, store, clock, cloud.Blobs, cloud.Options.IsInMemory ? null : cloud.Data.Path, clients.Log);
        new ResetRoutes(store, clock, cloud.Seeder, cloud.Tenancies, cloud.Config, unstored, guard).Map(routes);
        new ClockRoutes(clock, new ClockMover(store, clock, cloud.Dispatcher.Jobs, cloud.LongWork, clients)).Map(routes);
        new TenancyRoutes(cloud.Tenancies, unstored).Map(routes);
        new FaultRoutes(cloud.Faults).Map(routes);
        new OutcomeRoutes(cloud.Outcomes, clients.Log).Map(routes);
        new MockRoutes(store, cloud.MockedRequests).Map(routes);
        var tables = new TableRoutes(store, cloud.Blobs, cloud.RowEngine, clients);
        tables.Map(routes);
        new RunRoutes(cloud.Trials).Map(routes);
        new SnapshotRoutes(store, clock, cloud.Blobs, cloud.Data, cloud.Config, cloud.LongWork, guard).Map(routes);

        var labs = new Lazy<IReadOnlyList<Lab>>(() => cloud.Options.Labs ?? LabFiles.BuiltIn);
        var sandboxes = new Sandboxes(store, cloud.TenancySeeder, cloud.Tenancies, cloud.Keys, cloud.Config, unstored);
        new SandboxRoutes(labs, sandboxes, facts).Map(routes);
        new LabRoutes(labs, store, sandboxes, cloud.Rehearsals, cloud.ScenarioDispatcher, cloud.Scenarios).Map(routes);

        var calls = new CallsAsPrincipal(cloud.Calls, reader: clients with { Decisions = cloud.Decisions }, writer: clients);
        new ConsoleRoutes(calls, clock).Map(routes);
        new ThingRoutes(store, cloud.Dispatcher, calls.Unlogged, tables).Map(routes);
        new ObjectRoutes(calls, cloud.Blobs, cloud.RowEngine).Map(routes);
    }
}
