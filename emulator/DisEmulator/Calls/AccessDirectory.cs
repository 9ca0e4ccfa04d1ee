using DisEmulator.Store;

namespace DisEmulator.Calls;

/// <summary>The policies and names of one instant. Identity compiles them from its documents.</summary>
internal abstract class AccessDirectory(PolicyEngine engine, string? firstTenancyId) : IProjection
{
    public PolicyEngine Engine => engine;

    public static AccessDirectory Of(StoreState state) => (AccessDirectory)state.Projection;

    /// <summary>As commands name it: "dana", "Corp/ana", "workspace:sales", "resource:starter", "partner/admin".</summary>
    public string NameOf(Caller caller)
    {
        var prefix = caller.TenancyId == firstTenancyId ? "" : $"{engine.TenancyOf(caller.TenancyId)?.Name ?? caller.TenancyId}/";
        return caller.Kind switch
        {
            PrincipalKind.User => prefix + (caller.Domain.Length == 0 ? caller.Name : $"{caller.Domain}/{caller.Name}"),
            PrincipalKind.Service => $"{prefix}service:{caller.Name}",
            _ => $"{prefix}{(caller.ResourceType is "disworkspace" or "disapplication" ? caller.ResourceType[3..] : "resource")}:{caller.Name}",
        };
    }

    /// <summary>Compares the tenancy of a compartment, whose model is made anew by each change to it.</summary>
    public bool Agrees(IProjection other, string id) => ReferenceEquals(engine.TenancyOf(id), ((AccessDirectory)other).Engine.TenancyOf(id));

    public abstract bool DependsOn(string kind);

    public abstract IProjection After(StoreState state, IReadOnlyCollection<Document> changed);
}
