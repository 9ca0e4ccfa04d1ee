using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>What one operation takes and returns. Its models are parsed only when they are asked for.</summary>
internal sealed class OperationContract
{
    private readonly string? _bodyName;
    private readonly string[] _headers;
    private readonly string[] _responseHeaders;

    public OperationContract(string name, JsonElement entry)
    {
        Name = name;
        Method = entry.OptionalText("method")!;
        Path = entry.OptionalText("path")!;
        BodyIsRequired = entry.TryGetProperty("bodyIsRequired", out _);
        ResponseType = entry.TryGetProperty("response", out var response) ? new ContractType(response) : null;
        var required = entry.OptionalTexts("requiredQuery");
        Query = entry.OptionalEntries("query")
            .Select(parameter => new Parameter(parameter.Name, new(parameter.Value), required.Contains(parameter.Name)))
            .ToDictionary(parameter => parameter.Name, StringComparer.Ordinal);
        RequiresQuery = required.Length > 0;
        _bodyName = entry.OptionalText("body");
        _headers = entry.OptionalTexts("headers");
        _responseHeaders = entry.OptionalTexts("responseHeaders");
    }

    public string Name { get; }

    public string Method { get; }

    /// <summary>The whole template, such as <c>/20200430/workspaces/{workspaceId}</c>.</summary>
    public string Path { get; }

    public IReadOnlyDictionary<string, Parameter> Query { get; }

    public bool RequiresQuery { get; }

    /// <summary>Null where the operation takes no body, or one that is not JSON.</summary>
    public Model? Body => _bodyName is null ? null : ApiContract.Model(_bodyName);

    public bool BodyIsRequired { get; }

    /// <summary>Null where the operation returns no body, or one that is not JSON.</summary>
    public ContractType? ResponseType { get; }

    public Model? Response => (ResponseType?.Element ?? ResponseType)?.Model;

    /// <summary>Whether the body is a bare array of <see cref="Response"/>.</summary>
    public bool ResponseIsArray => ResponseType?.Kind == TypeKind.List;

    /// <summary>For a list, the model of one item, whether in a bare array or under <c>items</c>.</summary>
    public Model? Item => ResponseIsArray ? Response : Response?.Members.GetValueOrDefault("items")?.Element?.Model;

    public bool TakesHeader(string lowerCaseName) => _headers.Contains(lowerCaseName);

    public bool ReturnsHeader(string lowerCaseName) => _responseHeaders.Contains(lowerCaseName);

    public override string ToString() => Name;
}
