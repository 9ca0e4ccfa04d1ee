using System.Globalization;

namespace DisEmulator.Policy;

internal delegate Values ReadVariable(in Facts facts);

/// <summary>Where each variable gets its value.</summary>
internal static class VariableReader
{
    public const string Timestamp = "request.utc-timestamp";
    public const string TimeOfDay = Timestamp + ".time-of-day";
    public const string MonthOfYear = Timestamp + ".month-of-year";
    public const string DayOfMonth = Timestamp + ".day-of-month";
    public const string DayOfWeek = Timestamp + ".day-of-week";
    public const string DomainId = "request.domain.id";
    public const string GroupTag = "request.principal.group.tag.";
    public const string CallerCompartmentTag = "request.principal.compartment.tag.";
    public const string TargetCompartmentTag = "target.resource.compartment.tag.";

    private static readonly string[] Numbers = [.. Enumerable.Range(0, 32).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    /// <summary>Whether the cloud gives this variable a value that the engine has no way to know.</summary>
    public static bool IsUnknowable(string name) => name.ToLowerInvariant() is "request.ad" or "request.user.authn-type";

    public static bool IsAboutTime(string name) => name.StartsWith(Timestamp, StringComparison.OrdinalIgnoreCase);

    /// <summary>The reader for a statement of this tenancy, whose network sources it means. An unknown variable is absent.</summary>
    public static ReadVariable For(string name, TenancyIndex owner) => name.ToLowerInvariant() switch
    {
        "request.operation" => (in f) => new(f.Request.Operation.ApiName),
        "request.permission" => (in f) => new(f.Permission?.Name),
        "request.service" => (in f) => new(ServiceNames.Of(f.Request.Operation.Service)),
        "request.user.id" => (in f) => new(IsUser(f) ? f.Caller.Id : null),
        "request.user.name" => (in f) => new(IsUser(f) ? f.Caller.Name : null),
        "request.user.mfatotpverified" => (in f) => new(IsUser(f) ? "false" : null),
        "request.groups.id" => (in f) => new(IsUser(f) ? f.Caller.Memberships.GroupIds : null),
        "request.groups.name" => (in f) => new(IsUser(f) ? f.Caller.Memberships.GroupNames : null),
        "request.dynamicgroup.id" => (in f) => new(IsUser(f) ? null : f.Caller.Memberships.GroupIds),
        "request.dynamicgroup.name" => (in f) => new(IsUser(f) ? null : f.Caller.Memberships.GroupNames),
        "request.principal.id" => (in f) => new(f.Caller.Id),
        "request.principal.type" => (in f) => new(f.Caller.Type),
        "request.principal.compartment.id" => (in f) => new(f.Caller.CompartmentId),
        "request.resource.compartment.id" => (in f) => new(IsInstance(f) ? null : f.Caller.CompartmentId),
        "request.instance.id" => (in f) => new(IsInstance(f) ? f.Caller.Id : null),
        "request.instance.compartment.id" => (in f) => new(IsInstance(f) ? f.Caller.CompartmentId : null),
        "request.service.name" => (in f) => new(f.Caller.Kind == PrincipalKind.Service ? f.Caller.Name : null),
        "request.domain.name" => (in f) => new(f.Caller.Domain),
        DomainId => (in f) => new(f.Caller.DomainId),
        "request.region" => (in f) => new(f.Compartment?.Tenancy.RegionKey is { Length: > 0 } key ? key : null),
        "request.networksource.name" => (in f) => f.Request.SourceAddress is { } address ? new(owner.Addresses, address) : default,
        Timestamp => (in f) => new(f.Request.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture)),
        TimeOfDay => (in f) => new(f.Request.Time.UtcDateTime.ToString("HH:mm:ss'Z'", CultureInfo.InvariantCulture)),
        MonthOfYear => (in f) => new(Numbers[f.Request.Time.UtcDateTime.Month]),
        DayOfMonth => (in f) => new(Numbers[f.Request.Time.UtcDateTime.Day]),
        DayOfWeek => (in f) => new(DateTimeFormatInfo.InvariantInfo.GetDayName(f.Request.Time.UtcDateTime.DayOfWeek)),
        "target.compartment.id" => (in f) => new(f.Request.Operation.HasTargetCompartment ? f.Compartment?.Id : null),
        "target.compartment.name" => (in f) => new(f.Request.Operation.HasTargetCompartment ? f.Compartment?.Name : null),
        "target.tenant.id" => (in f) => new(f.Compartment?.Tenancy.Model.Id),
        "target.tenant.name" => (in f) => new(f.Compartment?.Tenancy.Model.Name),
        _ when TagKey(name, GroupTag) is { } key => (in f) => new(f.Caller.Memberships.GroupTags[key]),
        _ when TagKey(name, CallerCompartmentTag) is { } key => (in f) => new(CompartmentOf(f.Caller)?.OwnTags[key]),
        _ when TagKey(name, TargetCompartmentTag) is { } key => (in f) => new(f.Compartment?.InheritedTags[key]),
        _ => (in f) => f.Request.Operation.Carries(name, f.Request.Permission) ? new(f.Request.Target, name) : default,
    };

    /// <summary>A user counts as living in the root.</summary>
    public static CompartmentNode? CompartmentOf(Principal caller) =>
        caller.Kind == PrincipalKind.User ? caller.Home?.Compartments.Root
        : caller.CompartmentId is { } id ? caller.Home?.Compartments.Find(id)
        : null;

    private static bool IsUser(in Facts facts) => facts.Caller.Kind == PrincipalKind.User;

    private static bool IsInstance(in Facts facts) => facts.Caller.Type == Principal.InstanceType;

    private static string? TagKey(string name, string prefix) => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? name[prefix.Length..] : null;
}
