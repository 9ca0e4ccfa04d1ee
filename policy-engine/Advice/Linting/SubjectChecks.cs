namespace DisEmulator.Policy;

/// <summary>A service that does not exist, and conditions about another kind of caller than the subject names.</summary>
internal static class SubjectChecks
{
    public const string Rule = "never-applies";

    // The start of the variables that only one kind of subject has.
    private static readonly (string Prefix, SubjectKind Kind)[] _ownVariables =
    [
        ("request.user.", SubjectKind.Group), ("request.groups.", SubjectKind.Group), ("request.dynamicgroup.", SubjectKind.DynamicGroup),
        ("request.instance.", SubjectKind.DynamicGroup), ("request.resource.", SubjectKind.DynamicGroup), ("request.service.name", SubjectKind.Service),
    ];

    public static IEnumerable<Doubt> Of(AccessStatement statement)
    {
        var subject = statement.Subject;
        var services = subject.Kind == SubjectKind.Service ? subject.Members.Take(StatementChecks.MostNames).Select(member => UnknownService(member.Name)) : [];
        var tests = subject.Kind is SubjectKind.Group or SubjectKind.DynamicGroup or SubjectKind.Service ? statement.Condition?.Leaves().OfType<Comparison>() : null;
        return services.Concat((tests ?? []).Select(test => ForOthers(test, subject.Kind))).OfType<Doubt>();
    }

    // The cloud has services that we do not know, so only a near miss proves anything.
    private static Doubt? UnknownService(Word name)
    {
        var isStorage = Spelling.Nearest(string.Concat(name.Text.Where(char.IsAsciiLetter).Take("objectstorage".Length)), ["objectstorage"], 2) is not null;
        var known = isStorage ? Regions.All.Select(region => ServiceNames.ObjectStoragePrefix + region.Name) : ServiceNames.Subjects;
        if (known.Any(name.Is) || (name.Text.StartsWith(ServiceNames.ObjectStoragePrefix, StringComparison.OrdinalIgnoreCase) && IsOfAnotherRealm(name, known)))
        {
            return null;
        }

        var help = Doubt.DidYouMean(name.Is("dis") ? "dataintegration" : Spelling.Nearest(name.Text, known, Math.Min(name.Text.Length / 5, 3)))
            ?? (isStorage ? $"Object Storage has a name in each region, such as `{ServiceNames.ObjectStoragePrefix}us-ashburn-1`" : null);
        return help is null ? null : new Doubt("unknown-service", name.Span, $"unknown service {PlainText.Quote(name.Text)}, which the cloud refuses", help);
    }

    // A well-formed region that is new or of another realm, as opposed to a slip in a known one.
    private static bool IsOfAnotherRealm(Word name, IEnumerable<string> known) =>
        name.Text.Split('-') is [_, _, _, .., [>= '1' and <= '9']] && Spelling.Nearest(name.Text[..^1], known.Select(one => one[..^1]), 2) is var near
        && (near is null || name.Text.StartsWith(near, StringComparison.OrdinalIgnoreCase));

    private static Doubt? ForOthers(Comparison test, SubjectKind kind)
    {
        var (keyword, members) = (SubjectParser.Keyword(kind), kind switch { SubjectKind.Group => "users", SubjectKind.Service => "services", _ => "resources" });
        var lacked = test.Variables().FirstOrDefault(
            variable => Array.Exists(_ownVariables, own => own.Kind != kind && variable.Text.StartsWith(own.Prefix, StringComparison.OrdinalIgnoreCase)));
        var cause = test.Operator == ComparisonOperator.Absent ? null
            : lacked.Text is not null ? $"which have no {PlainText.Quote(lacked.Text)}"
            : test is { IsNegated: false, Operands.Count: > 0 } && test.Operands.All(value => NamesOthers(test.Variable, value, kind)) ? "and this names another kind of caller"
            : null;
        return cause is null ? null : new Doubt(
            Rule,
            test.Span,
            $"this comparison never holds: `{keyword}` stands for {members}, {cause}",
            kind == SubjectKind.Group ? "for a workspace or another resource, write `any-user` or a `dynamic-group`" : "name the caller with `any-user`, or a subject of its own kind");
    }

    private static bool NamesOthers(Word variable, Operand value, SubjectKind kind)
    {
        // A misspelt value has a warning of its own.
        var type = !value.IsExact || FixedValueChecks.Of(variable, value) is not null ? null
            : variable.Is("request.principal.type") ? value.Text.ToLowerInvariant()
            : variable.Is("request.principal.id") ? OcidChecks.TypeOf(value.Text)
            : null;
        return type is not null && kind != type switch { "user" or "saml2idp" => SubjectKind.Group, "service" => SubjectKind.Service, _ => SubjectKind.DynamicGroup };
    }
}
