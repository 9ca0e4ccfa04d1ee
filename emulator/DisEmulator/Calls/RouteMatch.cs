namespace DisEmulator.Calls;

/// <summary>An operation, with the decoded parameters of its route in the order of its template.</summary>
internal sealed record RouteMatch(Operation Operation, IReadOnlyList<KeyValuePair<string, string>> PathValues)
{
    /// <summary>Whether the body is streamed, and need not be signed.</summary>
    public bool IsUpload => Operation.Name is "PutObject" or "UploadPart";

    /// <summary>The names in the template of an operation that has a route.</summary>
    public static IEnumerable<string> ParametersOf(Operation operation) =>
        operation.Route!.Path.Split('/').Where(segment => segment.StartsWith('{')).Select(segment => segment.Trim('{', '*', '}'));
}
