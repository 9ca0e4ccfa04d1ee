using System.Text;
using System.Text.Json.Nodes;
using static DisEmulator.ControlConnection;

namespace DisEmulator;

/// <summary>
/// The control API of a running emulator. It is safe to share between threads, and needs no disposing. Every method throws
/// <see cref="EmulatorException"/> if the emulator refuses or does not answer.
/// </summary>
public sealed class ControlClient
{
    private readonly ControlConnection _connection;

    /// <summary>Makes a client, and sends nothing yet.</summary>
    /// <param name="endpoint">Such as <c>http://127.0.0.1:8430</c>.</param>
    /// <param name="token">The admin token, if the emulator has one.</param>
    public ControlClient(Uri endpoint, string? token = null)
        : this(new ControlConnection(endpoint ?? throw new ArgumentNullException(nameof(endpoint)), token))
    {
    }

    internal ControlClient(ControlConnection connection) => _connection = connection;

    internal ControlConnection Connection => _connection;

    /// <summary>
    /// A client held to one tenancy, for a test that runs beside others. Its principals need no prefix; its credentials,
    /// decisions, faults, outcomes, mocks and reset concern that tenancy alone; and it is refused whatever is server-wide.
    /// </summary>
    public ControlClient ForTenancy(string name) => new(_connection.ForTenancy(name ?? throw new ArgumentNullException(nameof(name))));

    /// <summary>A scenario user's credentials.</summary>
    /// <param name="user">Such as "dana" or "partner/admin". Null for the first administrator.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<UserCredentials> GetCredentialsAsync(string? user = null, CancellationToken cancellationToken = default) =>
        await _connection.ReadAsync(HttpMethod.Get, Route("credentials", ("principal", user)), null, "profiles", ControlJson.Default.UserCredentialsArray, cancellationToken)
            .ConfigureAwait(false) is [var first, ..] ? first : throw new EmulatorException("No user of the scenario is left.");

    /// <summary>A new token and key for a resource, which last twelve hours.</summary>
    /// <param name="principal">Such as "resource:starter" or "workspace:sales".</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public Task<ResourceCredentials> GetResourceCredentialsAsync(string principal, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Get, Route("resource-principal", ("principal", principal)), null, null, ControlJson.Default.ResourceCredentials, cancellationToken);

    /// <summary>Every tenancy, the first one first, with its OCIDs and its users' credentials.</summary>
    public async Task<IReadOnlyList<TenancyInfo>> GetTenanciesAsync(CancellationToken cancellationToken = default) =>
        await _connection.ReadAsync(HttpMethod.Get, "tenancies", null, "items", ControlJson.Default.TenancyInfoArray, cancellationToken).ConfigureAwait(false);

    /// <summary>Adds a tenancy.</summary>
    /// <param name="tenancy">One item of a scenario's <c>tenancies</c>, in YAML or JSON.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public Task<TenancyInfo> AddTenancyAsync(string tenancy, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Post, "tenancies", new StringContent(tenancy, Encoding.UTF8, "application/yaml"), null, ControlJson.Default.TenancyInfo, cancellationToken);

    /// <summary>Removes a tenancy with everything in it.</summary>
    public Task RemoveTenancyAsync(string name, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Delete, $"tenancies/{Uri.EscapeDataString(name)}", null, cancellationToken);

    /// <summary>The logged decisions that match every filter given, newest first.</summary>
    /// <param name="requestId">A response's <c>opc-request-id</c>.</param>
    /// <param name="principal">Such as "dana" or "workspace:sales".</param>
    /// <param name="allowed">What the policies said.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<IReadOnlyList<DecisionInfo>> GetDecisionsAsync(
        string? requestId = null, string? principal = null, bool? allowed = null, CancellationToken cancellationToken = default)
    {
        var route = Route("decisions", ("requestId", requestId), ("principal", principal), ("allowed", allowed?.ToString()));
        return await _connection.ReadAsync(HttpMethod.Get, route, null, "items", ControlJson.Default.DecisionInfoArray, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The policy that gives a refused run, move, copy, publication or other write all that it would go on to need; null if there is none.</summary>
    /// <param name="requestId">A response's <c>opc-request-id</c>, or a run's; null for the last refused call.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<FixInfo?> GetFixAsync(string? requestId = null, CancellationToken cancellationToken = default) =>
        (await _connection.ReadAsync(HttpMethod.Get, Route("explain", ("requestId", requestId)), null, null, ControlJson.Default.ExplainedRequest, cancellationToken)
            .ConfigureAwait(false)).Fix;

    /// <summary>The least-privilege statements, for the root compartment, that allow the calls which a principal made.</summary>
    public async Task<IReadOnlyList<string>> SuggestAsync(string principal, CancellationToken cancellationToken = default) =>
        await _connection.ReadAsync(HttpMethod.Get, Route("suggest", ("principal", principal)), null, "statements", ControlJson.Default.StringArray, cancellationToken)
            .ConfigureAwait(false);

    /// <summary>Whether a task run moved rows, how many left each operator, and which files it wrote.</summary>
    public Task<RunInfo> GetRunAsync(string key, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Get, $"runs/{Uri.EscapeDataString(key)}", null, null, ControlJson.Default.RunInfo, cancellationToken);

    /// <summary>A table of an emulated database, with all its rows.</summary>
    public async Task<TableInfo> GetTableAsync(string database, string schema, string table, CancellationToken cancellationToken = default)
    {
        var json = await TablePages.ReadAsync(_connection, TablePages.Route(database, schema, table), cancellationToken).ConfigureAwait(false);
        return new TableInfo
        {
            Columns = [.. json["columns"]!.AsArray().Select(name => name!.ToString())],
            Rows = [.. json["rows"]!.AsArray().Select(row => row!.AsArray().Select(value => value?.ToString()).ToArray())],
        };
    }

    /// <summary>Replaces a table's rows with CSV that has a header, or with JSON. Rows that do not fit the table change nothing.</summary>
    public Task SetTableAsync(string database, string schema, string table, string rows, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Put, TablePages.Route(database, schema, table), new StringContent(rows), cancellationToken);

    /// <summary>Goes back to the scenario, with the same OCIDs and keys, and clears faults, outcomes, decisions and the clock.</summary>
    public Task ResetAsync(CancellationToken cancellationToken = default) => _connection.SendAsync(HttpMethod.Post, "reset", null, cancellationToken);

    /// <summary>Writes the whole state to a stream, which stays open.</summary>
    public Task SaveSnapshotAsync(Stream destination, CancellationToken cancellationToken = default) =>
        _connection.ExchangeAsync(HttpMethod.Get, "snapshot", null, content => content.CopyToAsync(destination, cancellationToken), cancellationToken);

    /// <summary>Replaces the whole state with a snapshot. A damaged one changes nothing. The stream stays open.</summary>
    public Task LoadSnapshotAsync(Stream source, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Put, "snapshot", new StreamContent(source), cancellationToken);

    /// <summary>Adds a fault. Of those that match a call, the oldest strikes.</summary>
    public Task AddFaultAsync(Fault fault, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Post, "faults", ControlBodies.Of(fault ?? throw new ArgumentNullException(nameof(fault))), cancellationToken);

    /// <summary>Removes the faults.</summary>
    public Task ClearFaultsAsync(CancellationToken cancellationToken = default) => _connection.SendAsync(HttpMethod.Delete, "faults", null, cancellationToken);

    /// <summary>Scripts how the next runs of a task end.</summary>
    public Task AddOutcomeAsync(TaskOutcome outcome, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Post, "outcomes", ControlBodies.Of(outcome ?? throw new ArgumentNullException(nameof(outcome))), cancellationToken);

    /// <summary>Removes the scripted outcomes.</summary>
    public Task ClearOutcomesAsync(CancellationToken cancellationToken = default) => _connection.SendAsync(HttpMethod.Delete, "outcomes", null, cancellationToken);

    /// <summary>Says what a REST task's calls to another service answer. Of the mocks that match a call, the newest answers.</summary>
    public Task AddMockAsync(RestMock mock, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Post, "mocks", ControlBodies.Of(mock ?? throw new ArgumentNullException(nameof(mock))), cancellationToken);

    /// <summary>The requests that mocks got, oldest first.</summary>
    /// <param name="task">A task's identifier, for its requests alone.</param>
    /// <param name="runKey">A task run's key, for its requests alone.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<IReadOnlyList<MockedRequest>> GetMockedRequestsAsync(string? task = null, string? runKey = null, CancellationToken cancellationToken = default)
    {
        var route = Route("mocks/requests", ("task", task), ("runKey", runKey));
        return await _connection.ReadAsync(HttpMethod.Get, route, null, "items", ControlJson.Default.MockedRequestArray, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Removes the mocks that were added, takes the scenario's back to their first reply, and forgets the requests.</summary>
    public Task ClearMocksAsync(CancellationToken cancellationToken = default) => _connection.SendAsync(HttpMethod.Delete, "mocks", null, cancellationToken);

    /// <summary>Moves the clock on, and returns the new time once what fell due has happened.</summary>
    public Task<DateTimeOffset> AdvanceClockAsync(TimeSpan duration, CancellationToken cancellationToken = default) =>
        MoveClockAsync(new() { ["advance"] = ControlBodies.Iso(duration) }, cancellationToken);

    /// <summary>Sets the clock, and returns the new time once what fell due has happened.</summary>
    public Task<DateTimeOffset> SetClockAsync(DateTimeOffset time, CancellationToken cancellationToken = default) =>
        MoveClockAsync(new() { ["set"] = time }, cancellationToken);

    private Task<DateTimeOffset> MoveClockAsync(JsonObject move, CancellationToken cancellation) =>
        _connection.ReadAsync(HttpMethod.Post, "clock", Json(move), "time", ControlJson.Default.DateTimeOffset, cancellation);
}
