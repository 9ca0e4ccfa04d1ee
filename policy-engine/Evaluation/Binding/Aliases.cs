namespace DisEmulator.Policy;

/// <summary>The <c>define</c> statements of one policy. They hold for all of it, wherever they stand.</summary>
internal sealed class Aliases(IEnumerable<ParsedStatement> statements)
{
    private readonly List<DefineStatement> _defines = [.. statements.Select(parsed => parsed.Statement).OfType<DefineStatement>()];

    public string? Find(AliasKind kind, Word alias) => _defines.Find(define => define.Kind == kind && alias.Is(define.Alias.Text))?.Id.Text;

    /// <summary>The OCID by which a location names its compartment, itself or through an alias; null for a path.</summary>
    public string? IdOf(Location location) =>
        location.Kind == LocationKind.CompartmentId ? location.PathText : location.Path is [var name] ? Find(AliasKind.Compartment, name) : null;

    public string? Require(AliasKind kind, Word alias, List<BindingFault> faults)
    {
        var id = Find(kind, alias);
        if (id is null)
        {
            var keyword = StatementPrinter.Keyword(kind);
            var help = Spelling.DidYouMean(alias.Text, _defines.Where(define => define.Kind == kind).Select(define => define.Alias.Text))
                ?? $"add {PlainText.Quote($"define {keyword} {StatementPrinter.Name(alias.Text)} as OCID")} to the same policy";
            faults.Add(new(new(alias.Span, $"the {keyword} alias {PlainText.Quote(alias.Text)} is not defined in this policy", help)));
        }

        return id;
    }
}
