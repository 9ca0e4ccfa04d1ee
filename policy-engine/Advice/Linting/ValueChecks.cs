using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>Values that <c>request.permission</c>, <c>request.operation</c> and <c>request.region</c> never have.</summary>
internal sealed partial class ValueChecks(AccessStatement statement, Reach reach)
{
    private static readonly ILookup<string, Operation> _operations = OperationCatalog.All.ToLookup(operation => operation.ApiName, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<Doubt> All() => (statement.Condition?.Leaves().OfType<Comparison>() ?? [])
        .SelectMany(test => test.Operands.Where(operand => operand.Kind != OperandKind.Variable), Check)
        .Take(StatementChecks.MostNames)
        .OfType<Doubt>();

    private Doubt? Check(Comparison test, Operand value) => test.Variable.Text.ToLowerInvariant() switch
    {
        "request.region" => CheckRegion(value),
        "request.permission" when !reach.IsForeign => value.IsExact
            ? CheckPermission(test, value)
            : CheckPattern(value, "permission", reach.Permissions.Select(permission => permission.Name)),
        "request.operation" when !reach.IsForeign => value.IsExact
            ? CheckOperation(test, value)
            : CheckPattern(value, "operation", OperationsOfType()),
        _ => FixedValueChecks.Of(test.Variable, value),
    };

    private static Doubt? CheckRegion(Operand value) => RegionKey().IsMatch(value.Text) && (value.Text.Length == 3 || !value.IsExact) ? null : new Doubt(
        "region-name",
        value.Span,
        $"`request.region` is a three-letter key, so it never equals {PlainText.Quote(value.Text)}",
        Regions.KeyOf(value.Text) is { } key ? $"write '{key}'" : "write the region's key, such as 'IAD'");

    private Doubt? CheckPermission(Comparison test, Operand value) => ResourceCatalog.FindPermission(value.Text) is { } permission
        ? reach.Covers(permission) ? null : NotCovered(test, value, permission)
        : _operations.Contains(value.Text) ? Swapped(value, "permission", "an operation", "request.operation")
        : GrantChecks.UnknownPermission(new Word(value.Text, value.Span), reach);

    private Doubt? CheckOperation(Comparison test, Operand value)
    {
        var named = _operations[value.Text].ToList();
        if (named.Count > 0)
        {
            // Other services use the same names, as for their work requests, so a stranger to the type proves nothing there.
            var needed = named.SelectMany(operation => operation.Permissions).ToList();
            var permission = needed.Find(reach.Permissions.Contains) ?? (reach.IsDataIntegration ? needed.FirstOrDefault() : null);
            return permission is null || named.Exists(reach.Covers) ? null : NotCovered(test, value, permission);
        }

        if (ResourceCatalog.FindPermission(value.Text) is not null)
        {
            return Swapped(value, "operation", "a permission", "request.permission");
        }

        var nearest = Spelling.Nearest(value.Text, OperationsOfType(), reach.IsDataIntegration ? 3 : reach.HasKnownVariables ? 2 : 1);
        return reach.IsDataIntegration || nearest is not null
            ? new Doubt("unknown-operation", value.Span, $"unknown operation {PlainText.Quote(value.Text)}", Doubt.DidYouMean(nearest))
            : null;
    }

    private Doubt? CheckPattern(Operand value, string what, IEnumerable<string> names) => !reach.IsDataIntegration || names.Any(new Glob(value.Text).Matches)
        ? null
        : new Doubt($"unknown-{what}", value.Span, $"{PlainText.Quote(value.Text)} matches no {what} of this resource type",
            value.Text.AsSpan().ContainsAny(".^$|") ? "a pattern is no regular expression: only `*` is special, as in /Get*/" : null);

    private static Doubt Swapped(Operand value, string wanted, string found, string variable) =>
        new($"unknown-{wanted}", value.Span, $"{PlainText.Quote(value.Text)} is {found}, so `request.{wanted}` never equals it", $"compare it with `{variable}`");

    private Doubt? NotCovered(Comparison test, Operand value, Permission permission)
    {
        // Excluding what is not included does no harm, and is a common precaution. In Data Integration it shows a misreading.
        if (test.IsNegated && !reach.IsDataIntegration)
        {
            return null;
        }

        var grant = PlainText.Quote((statement.IsDeny ? "deny ... " : "") + StatementPrinter.Print(statement.Grant));
        var effect = test.IsNegated ? "excludes nothing" : "never holds";
        return new Doubt("outside-verb", value.Span, $"{grant} does not include {PlainText.Quote(value.Text)}, so this comparison {effect}",
            $"{permission} comes with `{GrantParser.Keyword(permission.Verb)} {permission.Type}`");
    }

    private IEnumerable<string> OperationsOfType() =>
        OperationCatalog.All.Where(operation => operation.Permissions.Any(reach.Permissions.Contains)).Select(operation => operation.ApiName);

    [GeneratedRegex(@"^\**([a-z]\**){0,3}$", RegexOptions.IgnoreCase)]
    private static partial Regex RegionKey();
}
