namespace DisEmulator.Contract;

/// <summary>Where the service takes less than its SDK demands, as Oracle's own examples and working clients show.</summary>
internal static class RequiredMembers
{
    public static bool IsExcused(Model model, string member, JsonObject value) => ((model.Base ?? model).Name, member) switch
    {
        ("CreatePatchDetails", "name" or "identifier") => true,
        ("CreatePatchDetails", "objectKeys") => (string?)value["patchType"] == "REFRESH",
        ("CreateFunctionLibraryDetails", "registryMetadata") => true,
        ("UpdateConnectionDetails", "objectVersion") => true,
        _ => IsReference(value),
    };

    // An inner object with a key may stand for a stored one, and then it needs nothing else.
    private static bool IsReference(JsonObject value) => value.Parent is not null && value.ContainsKey("key");
}
