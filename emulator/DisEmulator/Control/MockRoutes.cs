using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Adds, lists and clears the mocks that answer REST tasks, and shows the requests that they got.</summary>
internal sealed class MockRoutes(DocumentStore store, MockedRequests requests)
{
    private const string Source = "mock";

    public void Map(ControlRoutes routes)
    {
        routes.Scoped("POST", "mocks", AddAsync);
        routes.Scoped("GET", "mocks", request => new JsonObject
        {
            ["items"] = StoredMock.ByPrecedence(In(request.State, request.Scope)).Select(mock => Describe(request.State, mock)).ToJsonArray(),
        });
        routes.Scoped("DELETE", "mocks", ClearAsync);
        routes.Scoped("GET", "mocks/requests", ListRequestsAsync);
    }

    private static IEnumerable<StoredMock> In(StoreState state, ControlScope scope) =>
        (scope.TenancyIds ?? [Document.Global, .. state.Set(IdentityKinds.Tenancy).All.Select(tenancy => tenancy.Key)]).SelectMany(id => StoredMock.In(state, id));

    private static JsonObject Describe(StoreState state, StoredMock mock)
    {
        var json = mock.Document.Read().Overlay(mock.Document.ReadHidden());
        foreach (var (name, value) in json.TextMap("headers").ToList())
        {
            json["headers"]![name] = Secrets.MaskValue(name, value);
        }

        json.Set("tenancy", state.Set(IdentityKinds.Tenancy).Find(mock.Document.TenancyId)?.Name);
        (json["fromScenario"], json["given"]) = (mock.IsFromScenario, mock.Given);
        return json;
    }

    private async Task<Reply> AddAsync(ControlRequest request)
    {
        var mock = MockReader.ReadText(TextFile.Decode(await HttpBodies.ReadAsync(request.Http.Request), Source), Source);
        return Reply.Of(await store.WriteAsync(transaction =>
        {
            // A sandbox has two tenancies, and each gets its own.
            var ids = request.Scope.TenancyIds?.Where(id => transaction.State.Set(IdentityKinds.Tenancy).Find(id) is not null) ?? [Document.Global];
            var added = ids.Select(id => StoredMock.Add(transaction, id, mock, isFromScenario: false)).ToList();
            return Describe(transaction.State, added.FirstOrDefault() ?? throw Errors.Unknown("The tenancy has just been removed."));
        }));
    }

    private async Task<Reply> ClearAsync(ControlRequest request) => Reply.Of(await store.WriteAsync(transaction =>
    {
        var isFromScenario = In(transaction.State, request.Scope).ToLookup(mock => mock.IsFromScenario);
        isFromScenario[false].ToList().ForEach(mock => transaction.Remove(mock.Document));
        isFromScenario[true].Where(mock => mock.Given > 0).ToList().ForEach(mock => mock.SetGiven(transaction, 0));
        transaction.AfterCommit(() => requests.Forget(request.Scope.Covers));
        return new JsonObject { ["removed"] = isFromScenario[false].Count() };
    }));

    private async Task<Reply> ListRequestsAsync(ControlRequest request)
    {
        // A run's end can be read a moment before the writer has noted its requests.
        await store.WriteAsync(_ => { });
        var (task, runKey) = (request.Query("task"), request.Query("runKey"));
        var items = requests.Of(request.Scope.Covers).Select(one => JsonText.ParseObject(one))
            .Where(one => (task is null || task.Equals(one.Text("task"), StringComparison.OrdinalIgnoreCase)) && (runKey is null || runKey == one.Text("runKey")));
        return Reply.Of(new JsonObject { ["items"] = items.ToJsonArray() });
    }
}
