namespace DisEmulator.DataIntegration.Design;

internal static class TypeFilter
{
    /// <summary>The <c>type</c> filter of a list that declares one: any of the model types named.</summary>
    public static Func<Document, bool>? Of(Call call) =>
        call.Contract.Query.ContainsKey("type") && call.QueryValues("type") is { Length: > 0 } types
            ? document => types.Contains(document.Type, StringComparer.OrdinalIgnoreCase)
            : null;
}
