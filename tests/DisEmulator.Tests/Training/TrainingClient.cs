using static DisEmulator.ControlConnection;

namespace DisEmulator.Tests.Training;

/// <summary>
/// Sandboxes and labs. With a learner's token the labs are those of their sandbox.
/// With the admin token they are those of the sandbox "me", unless <see cref="ForSandbox"/> names another.
/// </summary>
internal sealed class TrainingClient
{
    private readonly ControlConnection _connection;
    private readonly string? _sandbox;

    internal TrainingClient(ControlConnection connection, string? sandbox = null) => (_connection, _sandbox) = (connection, sandbox);

    /// <summary>A client whose labs are those of one sandbox.</summary>
    public TrainingClient ForSandbox(string name) => new(_connection, name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>Makes a sandbox for each name, or none if one of them cannot be made.</summary>
    public async Task<IReadOnlyList<SandboxLink>> CreateSandboxesAsync(IEnumerable<string> names, CancellationToken cancellationToken = default) =>
        await _connection.ReadAsync(HttpMethod.Post, "sandboxes", Json(new() { ["names"] = List(names) }), "items", ControlJson.Default.SandboxLinkArray, cancellationToken)
            .ConfigureAwait(false);

    /// <summary>Every sandbox with its progress, oldest first.</summary>
    public async Task<IReadOnlyList<SandboxInfo>> GetSandboxesAsync(CancellationToken cancellationToken = default) =>
        await _connection.ReadAsync(HttpMethod.Get, "sandboxes", null, "items", ControlJson.Default.SandboxInfoArray, cancellationToken).ConfigureAwait(false);

    /// <summary>Makes a new link to a sandbox. The earlier one lapses.</summary>
    public Task<SandboxLink> RenewSandboxLinkAsync(string name, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Post, $"sandboxes/{Uri.EscapeDataString(name)}/token", null, null, ControlJson.Default.SandboxLink, cancellationToken);

    /// <summary>Removes a sandbox with its tenancies and its progress.</summary>
    public Task DeleteSandboxAsync(string name, CancellationToken cancellationToken = default) =>
        _connection.SendAsync(HttpMethod.Delete, $"sandboxes/{Uri.EscapeDataString(name)}", null, cancellationToken);

    /// <summary>One lab in full.</summary>
    public Task<LabInfo> GetLabAsync(string lab, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Get, LabRoute(lab, ""), null, null, ControlJson.Default.LabInfo, cancellationToken);

    /// <summary>Replaces all that is in the sandbox with the lab's starting state.</summary>
    public Task<LabInfo> StartLabAsync(string lab, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Post, LabRoute(lab, "/start"), null, null, ControlJson.Default.LabInfo, cancellationToken);

    /// <summary>Replaces the statements of the policy "lab", and returns the warnings that they draw.</summary>
    /// <param name="lab">The current lab.</param>
    /// <param name="statements">For the learner's tenancy.</param>
    /// <param name="partnerStatements">For the partner tenancy; null leaves those as they are.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<IReadOnlyList<string>> SaveStatementsAsync(
        string lab, IEnumerable<string> statements, IEnumerable<string>? partnerStatements = null, CancellationToken cancellationToken = default)
    {
        var body = Json(new() { ["statements"] = List(statements), ["partnerStatements"] = partnerStatements is null ? null : List(partnerStatements) });
        return await _connection.ReadAsync(HttpMethod.Put, LabRoute(lab, "/statements"), body, "warnings", ControlJson.Default.StringArray, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Tries the current lab's checks against the policies in force in the sandbox.</summary>
    public Task<LabResult> CheckLabAsync(string lab, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Post, LabRoute(lab, "/check"), null, null, ControlJson.Default.LabResult, cancellationToken);

    /// <summary>The current lab's model answer. The learner's progress shows that they asked for it.</summary>
    public Task<LabSolution> RevealAnswerAsync(string lab, CancellationToken cancellationToken = default) =>
        _connection.ReadAsync(HttpMethod.Post, LabRoute(lab, "/answer"), null, null, ControlJson.Default.LabSolution, cancellationToken);

    private string LabRoute(string lab, string action) => Route($"labs/{Uri.EscapeDataString(lab)}{action}", ("sandbox", _sandbox));

    private static JsonArray List(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode?)text)];
}

internal static class TrainingClients
{
    extension(ControlClient control)
    {
        public TrainingClient Training => new(control.Connection);
    }
}
