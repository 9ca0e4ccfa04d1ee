namespace DisEmulator.SeedData;

/// <summary>A bucket, with the text of each object by its name.</summary>
internal sealed record ScenarioBucket(string Name, string CompartmentId, IReadOnlyDictionary<string, string> Objects)
{
    public IReadOnlyDictionary<string, string> DefinedTags { get; init; } = new Dictionary<string, string>();
}

/// <summary>A vault secret. It has no value: only the right to read it matters.</summary>
internal sealed record ScenarioSecret(string Id, string Name, string CompartmentId);

/// <summary>What a database data asset shows when its host or service name is this name.</summary>
internal sealed record ScenarioDatabase(string Name, IReadOnlyList<ScenarioSchema> Schemas);

internal sealed record ScenarioSchema(string Name, IReadOnlyList<ScenarioTable> Tables);

internal sealed record ScenarioTable(string Name, IReadOnlyList<ScenarioColumn> Columns)
{
    /// <summary>The columns of its primary key.</summary>
    public IReadOnlyList<string> Key { get; init; } = [];

    public ScenarioRows? Rows { get; init; }

    public bool HasContent => Key.Count > 0 || Rows is not null;
}

/// <summary>A table's rows. They are checked against its columns when the scenario is applied.</summary>
/// <param name="Place">Where the scenario gives them.</param>
/// <param name="Origin">What tells them from other rows.</param>
/// <param name="Text">Gives them as CSV with a header, or as JSON.</param>
internal sealed record ScenarioRows(Place Place, string Origin, Func<string> Text);

/// <summary>A column; its type is in upper case, and may have a size, as in <c>VARCHAR2(40)</c>.</summary>
internal sealed record ScenarioColumn(string Name, string Type);
