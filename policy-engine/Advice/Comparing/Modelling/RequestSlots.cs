using System.Collections.Concurrent;

namespace DisEmulator.Policy;

/// <summary>The values of the variables that a request brings with it, whoever sends it and wherever it goes.</summary>
internal sealed class RequestSlots(Formulas formulas, Markers markers)
{
    public const string NetworkSource = "request.networkSource.name";

    /// <summary>The value of a variable that must only differ from those that statements name.</summary>
    public const string OtherValue = "something-else";

    // The evaluator gives each of these one value, where the cloud has others too.
    private static readonly HashSet<string> _simplified = Vocabulary.Set(["request.region", "request.user.mfaTotpVerified"]);

    private static readonly ConcurrentDictionary<string, Dependence> _dependences = new(StringComparer.OrdinalIgnoreCase);

    private static readonly Lazy<(Principal Caller, CompartmentNode Place)> _anywhere = new(() =>
    {
        var tenancy = new TenancyIndex(new Tenancy { Id = "id", Name = "name" });
        return (tenancy.Principals.Service("name"), tenancy.Compartments.Root);
    });

    private readonly Dictionary<string, Term[]> _terms = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Slot> _ofOperation = new(StringComparer.OrdinalIgnoreCase);

    private enum Dependence { None, Presence, Value }

    /// <summary>A general variable's value for an operation, if that is all that it depends on.</summary>
    public static string? ValueFor(string variable, Operation operation, Permission? permission)
    {
        var (caller, place) = _anywhere.Value;
        var facts = new Facts(new AccessRequest { Principal = caller, Operation = operation, CompartmentId = place.Id }, caller, place) { Permission = permission };
        return VariableReader.For(variable, place.Tenancy)(facts).ToList().FirstOrDefault();
    }

    /// <summary>The values of a variable of the operation or of its target; null for any other.</summary>
    public Term[]? Find(string variable) => !VariableCatalog.IsGeneral(variable) ? Open(variable, SlotOwner.Target, VariableCatalog.HasSeveralValues(variable))
        : DependenceOf(variable) == Dependence.Value ? [new Term(Formula.True, null, OfOperation(variable))]
        : null;

    /// <summary>Adds to the values that the evaluator read what it does not show: the operations that lack them, and the cloud's other values.</summary>
    public Term[] Complete(string variable, Term[] terms)
    {
        IEnumerable<Term> Guarded(IEnumerable<Term> some, Formula guard) => some.Select(term => term with { Guard = formulas.All(term.Guard, guard) });
        return terms.Length == 0 ? terms
            : _simplified.Contains(variable) ? [.. Guarded(terms, formulas.Doubt.Not), .. Guarded(Open(variable, SlotOwner.Caller, isMany: false), formulas.Doubt)]
            : DependenceOf(variable) == Dependence.Presence ? [.. Guarded(terms, formulas.Present(OfOperation(variable)))]
            : terms;
    }

    /// <summary>The sources that hold the caller's address. The cloud may know more: a source that is made later, or one that lists a VCN.</summary>
    /// <param name="owner">The tenancy whose statement asks.</param>
    /// <param name="everKnown">Its sources in both states.</param>
    public Term[] NetworkSources(TenancyIndex owner, IEnumerable<NetworkSource> everKnown)
    {
        var known = Vocabulary.Set(everKnown.Select(source => source.Name));
        known.ExceptWith(everKnown.Where(source => source.Addresses.Any(address => !AddressBook.Parse(address).Any())).Select(source => source.Name));
        return
        [
            .. owner.Model.NetworkSources.Select(source =>
                new Term(formulas.Any(source.Addresses.SelectMany(AddressBook.Parse).Select(block => formulas.Of(new AddressAtom(block)))), source.Name)),
            .. Open($"{NetworkSource} {owner.Model.Name}", SlotOwner.Caller, isMany: true, known).Select(term => term with { Guard = formulas.Doubt }),
        ];
    }

    public Slot OfOperation(string variable) =>
        _ofOperation.TryGetValue(variable, out var slot) ? slot : _ofOperation[variable] = new Slot(SlotOwner.Operation, variable, "");

    public Term[] Open(string variable, SlotOwner owner, bool isMany, IReadOnlySet<string>? taken = null) => _terms.TryGetValue(variable, out var terms) ? terms
        : _terms[variable] = [.. markers.TermsOf(Formula.True, markers.For(new Slot(owner, variable, OtherValue) { IsMany = isMany, Taken = taken }))];

    // No tag depends on the operation, and their names have no end.
    private static Dependence DependenceOf(string variable) => VariableCatalog.Find(variable) is not [.., not '*'] ? Dependence.None : _dependences.GetOrAdd(variable, static name =>
    {
        var values = OperationCatalog.All.Select(operation => ValueFor(name, operation, operation.Permissions is [var first, ..] ? first : null)).ToHashSet();
        return values.Count == 1 ? Dependence.None : values.Count == 2 && values.Contains(null) ? Dependence.Presence : Dependence.Value;
    });
}
