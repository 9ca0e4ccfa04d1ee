using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>The calls and conditions of a REST task, as they were when its run started. The older form, with <c>endpoint</c>, is read too.</summary>
internal sealed class RestTask(Run run)
{
    public const string Execute = "execute";
    public const string Poll = "poll";
    public const string Cancel = "cancel";

    private const string WorkRequestStatus = "json_path(SYS.RESPONSE_PAYLOAD, '$.status')";

    private readonly RunParameters _parameters = run.Parameters;

    /// <summary>What the run keeps between its calls.</summary>
    public JsonObject State { get; } = run.Hidden["rest"]!.AsObject();

    public bool Polls => Json.Text("apiCallMode") is "ASYNC_GENERIC" or "ASYNC_OCI_WORKREQUEST";

    public string PollCondition => _parameters.Text(PollSettings, "pollCondition") ?? (FollowsWorkRequest
        ? $"{WorkRequestStatus} IN ('ACCEPTED', 'WAITING', 'IN_PROGRESS', 'CANCELING')"
        : throw new RunFailure("The task polls, but has no pollCondition."));

    public string SuccessCondition => _parameters.Text(Json["opConfigValues"], "successCondition")
        ?? (FollowsWorkRequest ? $"{WorkRequestStatus} IN ('SUCCEEDED', 'COMPLETED')" : "SYS.RESPONSE_STATUS >= 200 AND SYS.RESPONSE_STATUS < 300");

    public TimeSpan PollInterval => TimeSpan.FromSeconds(Math.Max(1, (PollTime("pollInterval") ?? TimeSpan.FromMinutes(1)).TotalSeconds));

    public TimeSpan PollTimeout => PollTime("pollMaxDuration") ?? TimeSpan.FromHours(1);

    /// <summary>The values of the typed expressions, once the first answer is in.</summary>
    public JsonObject Computed => (State["computed"] ??= new JsonObject()).AsObject();

    private JsonObject Json => State["task"]!.AsObject();

    private JsonNode? PollSettings => Json.At("pollRestCallConfig", "configValues");

    private bool FollowsWorkRequest => Json.Text("apiCallMode") == "ASYNC_OCI_WORKREQUEST";

    private string? SignedAs => Json["authConfig"] is { } config ? config.Text("resourcePrincipalSource") ?? "WORKSPACE"
        : Json.Text("authDetails", "modelType") == "RESOURCE_PRINCIPAL_AUTH_DETAILS" ? "WORKSPACE"
        : null;

    /// <summary>Null if the task gives that call no URL.</summary>
    public RestRequest? Request(string phase)
    {
        var config = Json[$"{phase}RestCallConfig"];
        var (url, method, body) = phase switch
        {
            Execute => (Json.Text("endpoint", "exprString"), Json.Text("methodType") ?? "GET", Json.Text("jsonData")),
            Poll => (State.Text("workRequestUrl"), "GET", null),
            _ => (Json.Text("cancelEndpoint", "exprString"), Json.Text("cancelMethodType") ?? "DELETE", null),
        };
        if ((_parameters.Text(config.At("configValues"), "requestURL") ?? url) is not { Length: > 0 } template)
        {
            return null;
        }

        long added = 0;
        string Filled(string text, Action<string>? keepUnknown = null)
        {
            var filled = Placeholders.Fill(text, _parameters.Scope, '$', keepUnknown);
            filled = phase == Execute ? filled : WithComputed(filled, keepUnknown);
            Values.CheckLength(added += filled.Length - text.Length);
            return filled;
        }

        // A body may hold a script with variables of its own, and one of Oracle's samples has a stray placeholder there.
        List<string> unknown = [];
        var payload = Filled(Payload(config.At("configValues")) ?? body ?? "", unknown.Add);
        if (unknown.Count > 0)
        {
            run.Note($"{unknown[0]} in the body names no parameter, and is sent as it is.");
        }

        var headers = config.At("requestHeaders") is null && phase == Execute ? Json.TextMap("headers") : config.TextMap("requestHeaders");
        return new RestRequest(
            phase,
            config.Text("methodType") ?? method,
            RestRequest.ParseUrl(Filled(template)),
            RestRequest.CheckHeaders(headers.Select(header => KeyValuePair.Create(header.Key, Filled(header.Value)))),
            payload,
            SignedAs);
    }

    /// <summary>Keeps what later calls need of the first answer.</summary>
    public void Remember(RestRequest request, RestResponse response)
    {
        foreach (var typed in Json.Objects("typedExpressions"))
        {
            if (typed.Text("name") is { } name && typed.Text("expression") is { Length: > 0 } expression)
            {
                Computed[name] = Expression.Evaluate(expression, ScopeOf(response));
                Values.CheckLength(Computed.ToUtf8().Length);
            }
        }

        if (FollowsWorkRequest && response.Header("opc-work-request-id") is { } id)
        {
            var version = request.Url.Segments is [_, var first, ..] && first.TrimEnd('/').All(char.IsAsciiDigit) ? first : "";
            State["workRequestUrl"] = new Uri(request.Url, $"/{version}workRequests/{Uri.EscapeDataString(id)}").AbsoluteUri;
        }
    }

    public bool Holds(string condition, RestResponse response) => Expression.Holds(WithComputed(condition), ScopeOf(response));

    private Scope ScopeOf(RestResponse response) => _parameters.Scope.With(Computed).With(RestResponse.ForExpressions(response.ToOutputs()));

    private string WithComputed(string text, Action<string>? keepUnknown = null) =>
        Placeholders.Fill(text, Scope.Empty(run.Work.Now).With(Computed), '#', keepUnknown);

    private TimeSpan? PollTime(string setting) =>
        RunParameters.Duration(_parameters.Setting(PollSettings, setting), _parameters.Text(PollSettings, setting + "Unit"));

    private string? Payload(JsonNode? settings)
    {
        var payload = _parameters.Setting(settings, "requestPayload");
        if (payload.Text() is not { Length: > 0 } || payload != settings.At("configParamValues", "requestPayload", "stringValue"))
        {
            return RunParameters.TextOf(payload);
        }

        run.Note("requestPayload is a plain string, which the cloud sends as an empty body. Give it as a JSON_TEXT object.");
        return "";
    }
}
