namespace DisEmulator.Policy;

/// <summary>A name, or a template's blank, where an OCID is due. It matches nothing, so after <c>!=</c> it shuts nobody out.</summary>
internal static class OcidChecks
{
    public static bool IsOcid(string text) => text.StartsWith("ocid1.", StringComparison.OrdinalIgnoreCase);

    /// <summary>The second part of a whole OCID, such as <c>user</c>; null for any other text.</summary>
    public static string? TypeOf(string text) => text.ToLowerInvariant().Split('.') is ["ocid1", var type, _, _, _, ..] ? type : null;

    /// <summary>The words after <c>as</c> and <c>id</c>.</summary>
    public static IEnumerable<Doubt> Of(Statement? statement) => Ids(statement)
        .Where(id => !IsOcid(id.Text) || id.Text.Any(char.IsWhiteSpace))
        .Select(id => new Doubt(FixedValueChecks.Rule, id.Span, $"{PlainText.Quote(id.Text)} is not an OCID, so it names nothing", "an OCID starts with `ocid1.` and holds no blank"));

    /// <summary>Whether the variable holds OCIDs, and this value is none.</summary>
    public static bool CannotEqual(Word variable, Operand value) =>
        value.IsExact && !IsOcid(value.Text) && HoldsOcids(variable) && !IsFilledInLater(value) && !IsService(variable, value);

    private static IEnumerable<Word> Ids(Statement? statement) => statement switch
    {
        DefineStatement define => [define.Id],
        AccessStatement access => access.Subject.Members.Where(member => member.IsId).Select(member => member.Name)
            .Concat(access.Location.Kind == LocationKind.CompartmentId ? access.Location.Path : []),
        _ => [],
    };

    public static bool HoldsOcids(Word variable) => VariableCatalog.Find(variable.Text) is { } known
        && (known.EndsWith(".id", StringComparison.Ordinal) || known.EndsWith(".createdBy", StringComparison.Ordinal));

    // Statements that are copied from Terraform hold its expressions.
    private static bool IsFilledInLater(Operand value) => value.Text.Contains("${", StringComparison.Ordinal);

    // A service's id is its name, and only this one makes calls here.
    private static bool IsService(Word variable, Operand value) =>
        variable.Is("request.principal.id") && value.Text.Equals("dataintegration", StringComparison.OrdinalIgnoreCase);
}
