namespace DisEmulator.Calls;

/// <summary>The server's routes, for a call that uses no socket.</summary>
internal interface IRouter
{
    /// <summary>Null if there is no such route.</summary>
    /// <param name="method">In capitals.</param>
    /// <param name="rawPath">Still percent-encoded, without the query.</param>
    RouteMatch? Match(string method, string rawPath);
}
