using System.Net;
using DisEmulator.Store;

namespace DisEmulator.Calls;

/// <summary>Who makes a call. It becomes a principal against the policies in force when the call is decided.</summary>
internal sealed record Caller(PrincipalKind Kind, string Id, string Name, string TenancyId)
{
    public IPAddress? Address { get; init; }

    /// <summary>For a resource: its type, such as "disworkspace".</summary>
    public string ResourceType { get; init; } = "";

    /// <summary>For a resource: where it lives.</summary>
    public string CompartmentId { get; init; } = "";

    /// <summary>For a resource: the tags that matching rules see.</summary>
    public IReadOnlyDictionary<string, string>? DefinedTags { get; init; }

    /// <summary>For a user: their identity domain, which is empty for the default one.</summary>
    public string Domain { get; init; } = "";

    public static Caller User(Document user) => new(PrincipalKind.User, user.Key, user.Name, user.TenancyId) { Domain = user.Type };

    public static Caller Service(string name, string tenancyId) => new(PrincipalKind.Service, name, name, tenancyId);

    /// <summary>Null for a user or a tenancy that has been deleted.</summary>
    public Principal? In(AccessDirectory directory) => Kind switch
    {
        PrincipalKind.User => directory.Engine.User(Id),
        _ when directory.Engine.TenancyOf(Kind == PrincipalKind.Service ? TenancyId : CompartmentId) is null => null,
        PrincipalKind.Service => directory.Engine.Service(Name, TenancyId),
        _ => directory.Engine.Resource(ResourceType, Id, Name, CompartmentId, DefinedTags),
    };
}
