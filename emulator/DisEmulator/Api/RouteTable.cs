namespace DisEmulator.Api;

/// <summary>
/// Finds the operation for a method and a raw path. It is built from the catalog, so a route exists only together with
/// its permission. ASP.NET's router is not used: it sees the path decoded and normalized, not as it was signed.
/// </summary>
internal sealed class RouteTable
{
    private readonly Node _root = new();

    private RouteTable()
    {
        foreach (var operation in OperationCatalog.All.Where(operation => operation.Route is not null))
        {
            var segments = operation.Route!.Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
            segments.Aggregate(_root, (node, segment) => node.Child(segment)).Ends.Add(new End(operation, [.. ParametersOf(operation)]));
        }
    }

    public static RouteTable Instance { get; } = new();

    /// <summary>The names in the template of an operation that has a route.</summary>
    public static IEnumerable<string> ParametersOf(Operation operation) =>
        operation.Route!.Path.Split('/').Where(segment => segment.StartsWith('{')).Select(segment => segment.Trim('{', '*', '}'));

    /// <summary>Whether some method has a route with this path.</summary>
    public bool HasPath(ReadOnlySpan<char> path) => Walk(_root, path, []) is not null;

    /// <summary>Null if there is no such route.</summary>
    /// <param name="method">In capitals.</param>
    /// <param name="path">Still percent-encoded, without the query.</param>
    public RouteMatch? Match(string method, ReadOnlySpan<char> path)
    {
        List<string> values = [];
        if (Walk(_root, path, values) is not { } node)
        {
            return null;
        }

        foreach (var (operation, names) in node.Ends)
        {
            if (operation.Route!.Method == method)
            {
                var pairs = new KeyValuePair<string, string>[names.Length];
                for (var i = 0; i < pairs.Length; i++)
                {
                    pairs[i] = new(names[i], values[i]);
                }

                return new RouteMatch(operation, pairs);
            }
        }

        return null;
    }

    private static Node? Walk(Node node, ReadOnlySpan<char> path, List<string> values)
    {
        if (path is "" or "/")
        {
            return node.Ends.Count > 0 ? node : null;
        }

        if (path[0] != '/')
        {
            return null;
        }

        var rest = path[1..];
        var segment = rest.IndexOf('/') is >= 0 and var end ? rest[..end] : rest;
        if (node.Literals.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(segment, out var literal))
        {
            return Walk(literal, rest[segment.Length..], values);
        }

        if (node.Remainder is not null)
        {
            values.Add(Uri.UnescapeDataString(rest));
            return node.Remainder;
        }

        values.Add(Uri.UnescapeDataString(segment));
        return node.Parameter is null || segment.IsEmpty ? null : Walk(node.Parameter, rest[segment.Length..], values);
    }

    private sealed record End(Operation Operation, string[] Names);

    private sealed class Node
    {
        public Dictionary<string, Node> Literals { get; } = new(StringComparer.Ordinal);

        public Node? Parameter { get; private set; }

        public Node? Remainder { get; private set; }

        public List<End> Ends { get; } = [];

        public Node Child(string segment) => segment switch
        {
            ['{', '*', ..] => Remainder ??= new Node(),
            ['{', ..] => Parameter ??= new Node(),
            _ => Literals.TryGetValue(segment, out var known) ? known : Literals[segment] = new Node(),
        };
    }
}

internal sealed record RouteMatch(Operation Operation, IReadOnlyList<KeyValuePair<string, string>> PathValues);
