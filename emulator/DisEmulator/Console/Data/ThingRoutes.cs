using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole.Data;

/// <summary>What no single call of the cloud gives: lists across compartments, a search, and the rows of tables. All of it is as the principal <c>as</c>.</summary>
/// <param name="store">Gives the instant.</param>
/// <param name="dispatcher">Decides.</param>
/// <param name="unlogged">An actor whose decisions go nowhere.</param>
/// <param name="tables">Does the work on a table, once the principal may.</param>
internal sealed class ThingRoutes(DocumentStore store, Dispatcher dispatcher, Actor unlogged, TableRoutes tables)
{
    private const string Table = "console/databases/{database}/{schema}/{table}";
    private const int MostOfKind = 1000;

    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "console/catalog", List);
        routes.Scoped("GET", Table, request =>
        {
            new VisibleTables(SightOf(request)).RequireReading(request.Path("database"));
            return tables.PageOfTexts(request);
        });
        routes.Scoped("PUT", Table, request =>
        {
            new VisibleTables(SightOf(request)).RequireWriting(request.Path("database"));
            return tables.ReplaceAsync(request);
        });
    }

    private Sight SightOf(ControlRequest request) => request.Scope.TenancyIds is [var tenancyId]
        ? new Sight(dispatcher, unlogged, store.Moment, request.Principal(request.RequiredQuery("as")) with { Address = request.Http.Connection.RemoteIpAddress }, tenancyId)
        : throw Errors.MissingParameter("tenancy");

    /// <summary>Up to <c>limit</c> things of each kind, an exact match first and runs newest first. <c>more</c> names the kinds that have more.</summary>
    private JsonObject List(ControlRequest request)
    {
        var things = new Things(SightOf(request), request.Query("within"));
        var (name, limit) = (request.Query("name")?.Trim() ?? "", Math.Min(request.QueryCount("limit") ?? MostOfKind, MostOfKind));
        var found = (request.Query("kinds")?.Split(',') ?? Things.Kinds).Distinct().Select(kind => (Kind: kind, Things: things.Of(kind)
            .Where(thing => thing.Name.Contains(name, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(thing => thing.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(thing => kind == "taskRun" ? thing.Sequence : 0)
            .Where(thing => thing.IsVisible()).Take(limit + 1).ToList())).ToList();
        return new JsonObject
        {
            ["items"] = found.SelectMany(one => one.Things.Take(limit).Select(thing => thing.Describe().Overlay(new JsonObject { ["kind"] = one.Kind, ["name"] = thing.Name })))
                .ToJsonArray(),
            ["more"] = found.Where(one => one.Things.Count > limit).Select(one => one.Kind).ToJsonArray(),
        };
    }
}
