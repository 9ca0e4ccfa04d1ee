using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole;

/// <summary>Principals against operations in one compartment or workspace. Nothing is called, so nothing is logged.</summary>
internal static class AccessGrid
{
    private const int MostPrincipals = 40;

    /// <summary>A row for each operation of one service. Its <c>levels</c> has a letter for each principal: allowed, conditional or refused.</summary>
    public static JsonObject Matrix(ControlRequest request)
    {
        var aim = Aim.Of(request);
        var (view, wanted) = (aim.View, request.Query("principal") ?? "");
        var service = request.Query("service") ?? nameof(OciService.DataIntegration);
        List<Operation> operations = [.. OperationCatalog.All.Where(operation => ServiceOf(operation) == service)];
        IEnumerable<Principal> Named(Tenancy tenancy) => view.PrincipalsOf(tenancy).Where(one => one.Label.Contains(wanted, StringComparison.OrdinalIgnoreCase));

        var guests = view.PartnersOf(aim.Tenancy).SelectMany(Named)
            .Where(guest => operations.Exists(operation => operation.Permissions.Count > 0 && aim.AccessOf(guest, operation).Level != AccessLevel.Refused));
        List<Principal> all = [.. Named(aim.Tenancy), .. guests];
        var shown = all[..Math.Min(all.Count, MostPrincipals)];
        return new JsonObject
        {
            ["principals"] = shown.Select(principal => principal.Label).ToJsonArray(),
            ["principalCount"] = all.Count,
            ["operations"] = operations.Select(operation => new JsonObject
            {
                ["name"] = operation.Name,
                ["permission"] = string.Join(operation.Rule == PermissionRule.All ? " and " : " or ", operation.Permissions.Select(permission => permission.Name)),
                ["levels"] = string.Concat(shown.Select(principal => aim.AccessOf(principal, operation).Level.ToString()[0])),
            }).ToJsonArray(),
        };
    }

    public static JsonObject Cell(ControlRequest request, DateTimeOffset time)
    {
        var (aim, name) = (Aim.Of(request), request.RequiredQuery("operation"));
        var operation = OperationCatalog.Find(name) ?? throw Errors.Unknown($"There is no operation '{name}'.");
        var principal = request.Principal(request.RequiredQuery("principal")).In(AccessDirectory.Of(aim.View.State)) ?? throw Errors.Unknown("The principal is gone.");
        var access = aim.AccessOf(principal, operation);
        var now = aim.RequestOf(principal, operation) with { Time = time, SourceAddress = request.Http.Connection.RemoteIpAddress };
        return new JsonObject
        {
            ["level"] = access.Level.ToString().ToLowerInvariant(),
            ["condition"] = access.Condition,
            ["route"] = operation.Route is { } route ? $"{route.Method} {route.Path}" : null,
            ["sources"] = access.Sources
                .Select(source => new JsonObject { ["tenancy"] = source.TenancyName, ["policy"] = source.PolicyName, ["index"] = source.Index, ["text"] = source.Text }).ToJsonArray(),
            ["detail"] = JsonText.ParseObject(JsonText.Write(aim.View.Engine.Explain(now).WriteJson)),
        };
    }

    private static string ServiceOf(Operation operation) =>
        operation.Service is OciService.DataIntegration or OciService.ObjectStorage or OciService.Identity ? operation.Service.ToString() : "Other";

    /// <summary>The compartment or the workspace that the parameter <c>at</c> names by its OCID.</summary>
    private sealed record Aim(ScopedView View, Tenancy Tenancy, string CompartmentId, Variable[] Variables)
    {
        public static Aim Of(ControlRequest request)
        {
            var (view, id) = (new ScopedView(request), request.RequiredQuery("at"));
            return view.State.Set(Workspace.Kind).Find(id) is { } workspace && request.Scope.Covers(workspace.TenancyId)
                ? new(view, view.TenancyOf(workspace.Parent), workspace.Parent, [new("target.workspace.id", id), new("target.workspace.createdBy", workspace.CreatedBy)])
                : new(view, view.TenancyOf(id), id, []);
        }

        public AccessRequest RequestOf(Principal principal, Operation operation) =>
            new() { Principal = principal, Operation = operation, CompartmentId = CompartmentId, Target = Variables };

        public Access AccessOf(Principal principal, Operation operation) => AccessMatrix.Of(View.Engine, RequestOf(principal, operation));
    }
}
