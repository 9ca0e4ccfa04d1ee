using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>What the work requests of all services share. Each is in the global scope, with its compartment as parent.</summary>
internal static class WorkRequests
{
    public const string Header = "opc-work-request-id";

    /// <summary>The one of this kind that the call's path names.</summary>
    public static Document Named(Call call, string kind) =>
        call.State.Set(kind).Find(call.Path("workRequestId")) ?? throw Errors.NoSuch("work request", call.Path("workRequestId"));

    /// <param name="kind">The service's own.</param>
    /// <param name="tenancyId">Its tenancy.</param>
    /// <param name="json">As the API returns it, with its <c>id</c> and <c>compartmentId</c>.</param>
    public static Document New(string kind, string tenancyId, JsonObject json) => new()
    {
        Kind = kind,
        Scope = Document.Global,
        Key = json.Text("id")!,
        TenancyId = tenancyId,
        Parent = json.Text("compartmentId")!,
        Json = json.ToUtf8(),
    };

    /// <summary>The answer that names it.</summary>
    public static Reply Accepted(Document request) => Reply.Empty.With(Header, request.Key);
}
