using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

internal static class Saving
{
    /// <summary>Stores an object's JSON as it is, with no check and no new version: for what the service itself changes, such as a status.</summary>
    /// <param name="work">A write.</param>
    /// <param name="document">Gives the address and the parent.</param>
    /// <param name="json">Gives the name, identifier, type and state too.</param>
    /// <param name="hidden">Null keeps what the document has.</param>
    public static Document Save(this Work work, Document document, JsonObject json, JsonObject? hidden = null) => work.Transaction.Put(document with
    {
        Json = json.ToUtf8(),
        Hidden = hidden is null ? document.Hidden : hidden.Count == 0 ? default : hidden.ToUtf8(),
        Name = json.Text("name") ?? "",
        Identifier = json.Text("identifier") ?? "",
        Type = json.Text("modelType") ?? "",
        State = json.Text("lifecycleState") ?? json.Text("status") ?? json.Text("patchStatus") ?? "",
    });
}
