namespace DisEmulator.Rows.Expressions;

internal static class Structs
{
    public static SqlValue Pack(IReadOnlyList<(string Name, SqlValue Value)> members) => new(
        $"struct_pack({string.Join(", ", members.Select(member => $"{SqlText.Identifier(member.Name)} := {member.Value}"))})",
        StructType.Checked([.. members.Select(member => new StructField(member.Name, member.Value.Type))]));

    /// <summary>A member by its name, in any letter case.</summary>
    public static SqlValue Member(SqlValue value, string name)
    {
        var type = (StructType)value.Type;
        var member = type.Find(name) ?? throw new ExpressionException($"the struct has no member {Excerpt.Of(name)}")
        {
            Nearest = NearestName.Find(name, type.Fields.Select(known => known.Name)),
        };
        return new($"struct_extract_at({value}, {type.Fields.TakeWhile(other => other != member).Count() + 1})", member.Type);
    }

    /// <summary>What is made of a struct's members, or NULL if the struct is NULL.</summary>
    public static SqlValue From(SqlValue value, Func<List<SqlValue>, SqlValue> make) => Lambdas.Let(value, whole =>
    {
        var made = make([.. ((StructType)value.Type).Fields.Select(member => Member(whole, member.Name))]);
        return new($"(CASE WHEN {whole} IS NOT NULL THEN {made} END)", made.Type);
    });
}
