using System.Text.Json.Nodes;

namespace DisEmulator;

/// <summary>A table as the control API serves it.</summary>
internal static class TablePages
{
    public static string Route(string database, string schema, string table) =>
        $"databases/{string.Join('/', new[] { database, schema, table }.Select(Uri.EscapeDataString))}";

    /// <summary>The first page, with the rows of all the others. A table that changes in between is read again.</summary>
    public static async Task<JsonObject> ReadAsync(ControlConnection connection, string route, CancellationToken cancellation)
    {
        Task<JsonObject> PageAsync(JsonNode? token) =>
            connection.SendAsync(HttpMethod.Get, ControlConnection.Route(route, ("limit", "10000"), ("page", token?.ToString())), null, cancellation);

        var whole = await PageAsync(null).ConfigureAwait(false);
        while (whole["nextPage"] is { } token)
        {
            var page = await PageAsync(token).ConfigureAwait(false);
            if (!JsonNode.DeepEquals(page["version"], whole["version"]))
            {
                whole = await PageAsync(null).ConfigureAwait(false);
                continue;
            }

            foreach (var row in page["rows"]!.AsArray())
            {
                whole["rows"]!.AsArray().Add(row!.DeepClone());
            }

            whole["nextPage"] = page["nextPage"]?.DeepClone();
        }

        whole.Remove("nextPage");
        return whole;
    }
}
