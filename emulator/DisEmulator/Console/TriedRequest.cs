using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.Control;
using DisEmulator.Identity;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole;

/// <summary>The form that tries one request: which operations there are, what each takes, and the call itself.</summary>
internal sealed class TriedRequest(CallsAsPrincipal calls)
{
    private const int DeepestSkeleton = 4;

    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "console/operations", _ => new JsonObject
        {
            ["items"] = OperationCatalog.All.Where(operation => operation.Route is not null).OrderBy(operation => operation.Name, StringComparer.Ordinal)
                .Select(operation => new JsonObject { ["name"] = operation.Name, ["route"] = $"{operation.Route!.Method} {operation.Route.Path}" }).ToJsonArray(),
        });
        routes.Scoped("GET", "console/operations/form", request => new JsonObject { ["form"] = Offered(request.Query("name")) is { } operation ? FormOf(operation, request) : null });
        routes.Scoped("POST", "console/try", SendAsync);
    }

    // The form has no file to send, and an upload without one would empty an object.
    private static Operation? Offered(string? name) =>
        name is not null && OperationCatalog.Find(name) is { Route: not null, Name: not ("PutObject" or "UploadPart") } operation && ApiContract.Operation(operation.Name) is not null
            ? operation
            : null;

    private static JsonObject FormOf(Operation operation, ControlRequest request)
    {
        var contract = ApiContract.Operation(operation.Name)!;
        var space = Tenancies.NamespaceOf(Tenancies.Get(request.State, new ScopedView(request).TenancyOf(request.RequiredQuery("in")).Id));
        var inPath = RouteMatch.ParametersOf(operation).Select(name => Field(name, isInPath: true, isRequired: true, name == "namespaceName" ? [space] : []));
        var inQuery = contract.Query.Values.Select(parameter => Field(parameter.Name, isInPath: false, parameter.IsRequired, (parameter.Type.Element ?? parameter.Type).Values));
        return new JsonObject
        {
            ["name"] = operation.Name,
            ["method"] = contract.Method,
            ["path"] = contract.Path,
            ["parameters"] = inPath.Concat(inQuery).ToJsonArray(),
            ["body"] = contract.Body is { } model ? Skeleton(model, depth: 1) : null,
        };
    }

    private static JsonObject Field(string name, bool isInPath, bool isRequired, IEnumerable<string> values) =>
        new() { ["name"] = name, ["isInPath"] = isInPath, ["isRequired"] = isRequired, ["values"] = values.ToJsonArray() };

    /// <summary>The members that a body must have, each with an empty value of its type.</summary>
    private static JsonObject Skeleton(Model model, int depth)
    {
        var (concrete, json) = (model.Concrete(model.DiscriminatorValues.FirstOrDefault()), new JsonObject());
        foreach (var name in concrete.Required)
        {
            var type = concrete.Members[name];
            json[name] = type.Kind switch
            {
                TypeKind.Model when depth < DeepestSkeleton => Skeleton(type.Model!, depth + 1),
                TypeKind.Model or TypeKind.Map or TypeKind.Any => new JsonObject(),
                TypeKind.List => new JsonArray(),
                TypeKind.Int or TypeKind.Long or TypeKind.Number => 0,
                TypeKind.Boolean => false,
                _ => type.Values is [var first, ..] ? first : "",
            };
        }

        if (model.Discriminator is { } discriminator && concrete.DiscriminatorValue is { } value)
        {
            json[discriminator] = value;
        }

        return json;
    }

    private async Task<Reply> SendAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("as", "operation", "path", "query", "body");
        var operation = Offered(body.RequiredText("operation")) ?? throw Errors.InvalidParameter($"The form does not make the call '{body.Text("operation")}'.");
        var asked = new AskedCall(body.RequiredText("as"), operation)
        {
            Path = body.Map("path").TextMap(),
            Query = body.Map("query").TextMap(),
            Body = body.Map("body"),
            IsTried = true,
        };
        return await calls.MakeAsync(request, asked, reply =>
        {
            reply.Content?.Dispose();
            return reply with { Content = null };
        });
    }
}
