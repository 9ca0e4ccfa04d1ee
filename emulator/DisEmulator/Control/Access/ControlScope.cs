namespace DisEmulator.Control.Access;

/// <summary>What a control request may see and change.</summary>
/// <param name="TenancyIds">Null for everything. Names without a prefix belong to the first.</param>
internal sealed record ControlScope(IReadOnlyList<string>? TenancyIds)
{
    public static ControlScope Everything { get; } = new(TenancyIds: null);

    public bool IsEverything => TenancyIds is null;

    /// <param name="tenancyId">Null for what belongs to no tenancy.</param>
    public bool Covers(string? tenancyId) => TenancyIds is null || (tenancyId is not null && TenancyIds.Contains(tenancyId));

    public bool Covers(ControlScope other) => IsEverything || (other.TenancyIds?.All(Covers) ?? false);
}
