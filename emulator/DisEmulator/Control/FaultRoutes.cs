using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Control.Faults;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Adds, lists and clears faults.</summary>
internal sealed class FaultRoutes(FaultList faults)
{
    private const int LongestDelayMs = 600_000;

    public void Map(ControlRoutes routes)
    {
        routes.Scoped("POST", "faults", AddAsync);
        routes.Scoped("GET", "faults", request => new JsonObject { ["items"] = faults.In(request.Scope).Select(rule => Describe(rule, request)).ToJsonArray() });
        routes.Scoped("DELETE", "faults", request => new JsonObject { ["removed"] = faults.Clear(request.Scope) });
    }

    private async Task<Reply> AddAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("operation", "principal", "status", "code", "drop", "delayMs", "after", "times", "probability");
        var principal = body.Text("principal") is { } name ? request.Principal(name) : null;
        var rule = new FaultRule
        {
            Scope = principal is null ? request.Scope : new ControlScope([principal.TenancyId]),
            Operation = OperationOf(body.Text("operation")),
            Principal = principal,
            Status = (int?)body.Integer("status", 400, 599),
            Code = body.Text("code"),
            Drops = body.Flag("drop"),
            Delay = TimeSpan.FromMilliseconds(body.Integer("delayMs", 0, LongestDelayMs) ?? 0),
            IsAfter = body.Flag("after"),
            Times = (int?)body.Integer("times", 1, int.MaxValue),
            Probability = body.Fraction("probability") ?? 1,
        };
        var mistake = rule switch
        {
            { Status: null, Drops: false, Delay.Ticks: 0 } => "A fault needs status, drop or delayMs.",
            { Status: not null, Drops: true } => "A dropped connection has no status: give one or the other.",
            { Status: null, Code: not null } => "code needs a status.",
            _ => null,
        };
        faults.Add(mistake is null ? rule : throw Errors.InvalidParameter(mistake), request.Scope);
        return Reply.Of(Describe(rule, request));
    }

    private static Operation? OperationOf(string? name) => name is null or "*" ? null
        : OperationCatalog.Find(name) is { Route: not null } operation ? operation
        : throw Errors.InvalidParameter($"The emulator serves no operation '{name}'. Name one as the API does, such as CreateProject.");

    private static JsonObject Describe(FaultRule rule, ControlRequest request)
    {
        var json = new JsonObject
        {
            ["operation"] = rule.Operation?.Name ?? "*",
            ["drop"] = rule.Drops,
            ["delayMs"] = (long)rule.Delay.TotalMilliseconds,
            ["after"] = rule.IsAfter,
            ["probability"] = rule.Probability,
        };
        json.Set("principal", rule.Principal is null ? null : AccessDirectory.Of(request.State).NameOf(rule.Principal));
        json.Set("status", rule.Status);
        json.Set("code", rule.Error()?.Code);
        json.Set("times", rule.Times);
        return json;
    }
}
