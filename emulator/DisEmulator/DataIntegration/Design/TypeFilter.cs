using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Design;

internal static class TypeFilter
{
    /// <summary>The <c>type</c> filter of a list that declares one: any of the model types named.</summary>
    public static Func<Document, bool>? Of(Call call)
    {
        if (!call.Contract.Query.ContainsKey("type") || call.QueryValues("type") is not { Length: > 0 } types)
        {
            return null;
        }

        // The name of a subtype ends with that of its base, as REST_TASK does with TASK.
        string[] endings = call.Contract.Query.ContainsKey("typeInSubtree") && call.QueryFlag("typeInSubtree") ? Array.ConvertAll(types, type => "_" + type) : [];
        return document => types.Contains(document.Type, StringComparer.OrdinalIgnoreCase)
            || Array.Exists(endings, ending => document.Type.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
    }
}
