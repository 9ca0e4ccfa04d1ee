namespace DisEmulator.SeedData;

/// <summary>The cloud's limits on tag definitions. A scenario and a call of the API are held to the same ones.</summary>
internal static class TagLimits
{
    public const int NamespacesPerTenancy = 100;
    public const int TagsPerNamespace = 100;
    public const int ValuesPerTag = 100;
    public const int CostTrackingTagsPerTenancy = 10;
    public const int DefaultsPerCompartment = 20;

    /// <summary>Of a namespace or a key: printable ASCII, without the space and the period.</summary>
    public static NameRule Name { get; } = new(100, """!"#$%&'()*+,-/:;<=>?@[\]^_`{|}~""");
}
