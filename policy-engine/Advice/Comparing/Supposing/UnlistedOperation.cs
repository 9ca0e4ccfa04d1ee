namespace DisEmulator.Policy;

/// <summary>
/// Stands for the operations that the catalog lacks, so that a grant of them can be decided. It is named after a permission, such as
/// <c>VCN_DELETE</c>, or after a verb and a resource type, such as <c>manage instances</c>.
/// </summary>
internal static class UnlistedOperation
{
    public const string OperationVariable = "request.operation";
    public const string PermissionVariable = "request.permission";
    public const string UsualApiName = "UnlistedOperation";
    public const string UsualPermission = "UNLISTED_PERMISSION";

    /// <summary>The type of a permission that the catalog lacks, and of all that only <c>all-resources</c> names.</summary>
    public const string OtherResources = "other-resources";

    /// <summary>Null if the name has neither form.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="given">May hold the values of <c>request.operation</c> and <c>request.permission</c>.</param>
    public static Operation? Find(string name, IReadOnlyList<Variable> given)
    {
        string? Given(string variable) => given.FirstOrDefault(one => one.Name.Equals(variable, StringComparison.OrdinalIgnoreCase)).Value;
        var permission = name.Split(' ') switch
        {
            [var word, var type] when Enum.GetValues<Verb>().Where(verb => GrantParser.Keyword(verb) == word).ToList() is [var verb] && !IsListed(type) =>
                new Permission(Given(PermissionVariable) ?? UsualPermission, -1, ResourceCatalog.FindType(type) ?? new ResourceType(type), verb),
            [var word] when word.Contains('_') && !word.Any(char.IsLower) => ResourceCatalog.FindPermission(word) ?? new Permission(word, -1, new ResourceType(OtherResources), Verb.Manage),
            _ => null,
        };
        return permission is null ? null : For(name, permission, Given(OperationVariable) ?? UsualApiName);
    }

    public static Operation For(string name, Permission permission, string apiName = UsualApiName)
    {
        var siblings = OperationCatalog.All.Where(operation => operation.Permissions.Any(other => other.Type == permission.Type)).ToList();
        return new Operation(name, siblings.Count == 0 ? ["target.*"] : [.. siblings.SelectMany(operation => operation.Variables).Append("target.resource.tag.*").Distinct()])
        {
            ApiName = apiName,
            Service = siblings.FirstOrDefault()?.Service ?? OciService.Networking,
            Permissions = [permission],
            Rule = PermissionRule.All,
            IsInferred = true,
        };
    }

    public static bool Is(Operation operation) => OperationCatalog.Find(operation.Name) != operation;

    /// <summary>Whether an example may give the variable for this operation, although no operation carries it.</summary>
    public static bool LeavesOpen(Operation operation, string variable) => Is(operation)
        && (variable.Equals(OperationVariable, StringComparison.OrdinalIgnoreCase)
            || (operation.Name.Contains(' ') && variable.Equals(PermissionVariable, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Whether the catalog knows what the type holds: its permissions, or its members.</summary>
    public static bool IsListed(string type) => ResourceCatalog.FindType(type) is { } known && known.Permissions.Count + known.Members.Count > 0;
}
