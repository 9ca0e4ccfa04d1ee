using System.Diagnostics;

namespace DisEmulator.Policy;

/// <summary>Writes a tree as text that parses to the same tree: keywords in lower case, single blanks, quotes only where needed.</summary>
internal static class StatementPrinter
{
    private static readonly HashSet<string> Ambiguous = new(["id", "to", "of", "where", "with"], StringComparer.OrdinalIgnoreCase);

    public static string Print(Statement statement) => statement switch
    {
        DefineStatement define => $"define {Keyword(define.Kind)} {Name(define.Alias)} as {Name(define.Id)}",
        AccessStatement access => $"{Opener(access)} {Print(access.Subject)}{(access.Origin is { } origin ? " of " + Print(origin) : "")}" +
            $" to {Print(access.Grant)} in {Print(access.Location)}{(access.Condition is { } condition ? " where " + Print(condition) : "")}",
        _ => throw new UnreachableException(),
    };

    public static string Print(Subject subject) => subject.Members.Count == 0
        ? SubjectParser.Keyword(subject.Kind)
        : $"{SubjectParser.Keyword(subject.Kind)} {string.Join(subject.Kind == SubjectKind.Resource ? " " : ", ", subject.Members.Select(Print))}";

    public static string Print(Grant grant) => grant switch
    {
        VerbGrant verb => $"{GrantParser.Keyword(verb.Verb)} {verb.ResourceType.Text}",
        PermissionGrant list => $"{{{string.Join(", ", list.Permissions.Select(permission => permission.Text))}}}",
        AssociateGrant pair => $"associate {pair.ResourceType.Text} in {Print(pair.Location)} with {pair.OtherType.Text}",
        _ => throw new UnreachableException(),
    };

    public static string Print(Location location)
    {
        var tenancy = location.TenancyAlias is { } alias ? $"tenancy {Name(alias)}" : "tenancy";
        var path = string.Join(':', location.Path.Select(Name)) + (location.TenancyAlias is null ? "" : $" of {tenancy}");
        return location.Kind switch
        {
            LocationKind.Tenancy => tenancy,
            LocationKind.AnyTenancy => "any-tenancy",
            LocationKind.CompartmentId => $"compartment id {path}",
            _ => $"compartment {path}",
        };
    }

    public static string Print(Condition condition) => condition switch
    {
        ConditionGroup group => $"{(group.IsAll ? "all" : "any")} {{{string.Join(", ", group.Members.Select(Print))}}}",
        SetComparison sets => $"{(sets.IsEqual ? "sets-equal" : "sets-intersect")}({PrintSet(sets.Left)}, {PrintSet(sets.Right)})",
        Comparison { Variable.Text: var variable, Operands: var operands } comparison => comparison.Operator switch
        {
            ComparisonOperator.Equal => $"{variable} = {Print(operands[0])}",
            ComparisonOperator.NotEqual => $"{variable} != {Print(operands[0])}",
            ComparisonOperator.In => $"{variable} in {PrintList(operands)}",
            ComparisonOperator.NotIn => $"{variable} not in {PrintList(operands)}",
            ComparisonOperator.Before => $"{variable} before {Print(operands[0])}",
            ComparisonOperator.After => $"{variable} after {Print(operands[0])}",
            ComparisonOperator.Between => $"{variable} between {Print(operands[0])} and {Print(operands[1])}",
            ComparisonOperator.Absent => $"not {variable}",
            _ => variable,
        },
        _ => throw new UnreachableException(),
    };

    public static string Print(Operand operand) => operand.Kind switch
    {
        OperandKind.String => $"'{operand.Text}'",
        OperandKind.Pattern => $"/{operand.Text}/",
        _ => operand.Text,
    };

    /// <summary>A name as a statement must spell it. The language has no way to write one that holds a single quote.</summary>
    public static string Name(string name) => name.Length > 0 && name.All(Scanner.IsWordCharacter) && !Ambiguous.Contains(name) ? name : $"'{name}'";

    public static string Keyword(AliasKind kind) => kind == AliasKind.DynamicGroup ? "dynamic-group" : kind.ToString().ToLowerInvariant();

    private static string Name(Word name) => Name(name.Text);

    private static string Opener(AccessStatement statement) => (statement.IsDeny, statement.Kind) switch
    {
        (true, StatementKind.Allow) => "deny",
        (var isDeny, var kind) => (isDeny ? "deny " : "") + kind.ToString().ToLowerInvariant(),
    };

    private static string Print(SubjectMember member) =>
        member.IsId ? $"id {Name(member.Name)}" : member.Domain is { } domain ? $"{Name(domain)}/{Name(member.Name)}" : Name(member.Name);

    private static string PrintSet(IReadOnlyList<Operand> set) => set is [{ Kind: OperandKind.Variable } variable] ? variable.Text : PrintList(set);

    private static string PrintList(IReadOnlyList<Operand> operands) => $"({string.Join(", ", operands.Select(Print))})";
}
