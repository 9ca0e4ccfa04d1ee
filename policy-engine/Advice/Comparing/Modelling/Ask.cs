namespace DisEmulator.Policy;

/// <summary>An operation as the analysis asks about it. It fills the operation into formulas that were written for any.</summary>
/// <param name="formulas">Makes the formulas.</param>
/// <param name="operation">The operation.</param>
/// <param name="permissionNumbers">The place in <see cref="Asks.Permissions"/> of each permission that is asked about.</param>
/// <param name="further">One of its further permissions, if the question is about that and not about its own.</param>
internal sealed class Ask(Formulas formulas, Operation operation, int[] permissionNumbers, Permission? further = null)
{
    private const string Pick = "permission";

    private readonly Dictionary<Formula, Formula>?[] _filled = new Dictionary<Formula, Formula>?[permissionNumbers.Length];
    private readonly Dictionary<(string Variable, int Permission), Term> _values = [];
    private readonly Slot _pick = new(SlotOwner.Operation, Pick, "");

    public Operation Operation => operation;

    public Permission? Further => further;

    public int[] PermissionNumbers => permissionNumbers;

    public bool IsUnlisted { get; } = UnlistedOperation.Is(operation);

    /// <summary>The values that an unlisted operation cannot have for a variable that it leaves open.</summary>
    public Func<string, IReadOnlySet<string>?> Taken { get; init; } = _ => null;

    /// <summary>The permission that the target's state picks, for an operation that has such a choice.</summary>
    public string? PickIn(Valuation values) =>
        operation.Rule == PermissionRule.ByState ? values.Texts.GetValueOrDefault(_pick)?.FirstOrDefault() ?? operation.Permissions[0].Name : null;

    public bool Carries(string variable) => operation.Carries(variable, further?.Name);

    /// <summary>Whether the call is allowed, given whether each permission is held.</summary>
    public Formula Combine(Formula[] held)
    {
        if (operation.Rule != PermissionRule.ByState || held.Distinct().Count() == 1)
        {
            return operation.Rule == PermissionRule.Any ? formulas.Any(held.AsSpan()) : formulas.All(held.AsSpan());
        }

        Formula[] later = [.. operation.Permissions.Skip(1).Select(permission => formulas.Is(_pick, permission.Name))];
        return formulas.Any(later.Prepend(formulas.Any(later.AsSpan()).Not).Zip(held, (picked, holds) => formulas.All(picked, holds)));
    }

    public Formula Fill(Formula formula, int permission)
    {
        var filled = _filled[permission] ??= [];
        return formula == Formula.True ? formula : filled.TryGetValue(formula, out var known) ? known : filled[formula] = FillAnew(formula, permission, filled);
    }

    private Formula FillAnew(Formula formula, int permission, Dictionary<Formula, Formula> filled) => formulas.Replace(formula, atom => FillAtom(atom, permission), filled);

    private Formula FillAtom(Formula atom, int permission)
    {
        if (atom.Atom is TextAtom text)
        {
            var (guard, value, slot) = ValueOf(text.Slot, permission);
            var known = Formula.Of(value is not null && text.Fits(value));
            return slot is null ? known : Either(guard, text.IsPattern ? formulas.Fits(slot, text.Text) : formulas.Is(slot, text.Text), known);
        }

        if (atom.Atom is not SameAtom same)
        {
            return atom;
        }

        Formula Equal(Term term, string? text) => text is null ? Formula.False
            : Either(term.Guard, term.Slot is null ? Formula.False : formulas.Is(term.Slot, text), Formula.Of(text.Equals(term.Text, StringComparison.OrdinalIgnoreCase)));
        var (one, other) = (ValueOf(same.One, permission), ValueOf(same.Other, permission));
        var ifOpen = one.Slot is null ? Formula.False : Either(other.Guard, other.Slot is null ? Formula.False : formulas.Same(one.Slot, other.Slot), Equal(one, other.Text));
        return Either(one.Guard, ifOpen, Equal(other, one.Text));
    }

    private Formula Either(Formula guard, Formula then, Formula otherwise) => formulas.Any(formulas.All(guard, then), formulas.All(guard.Not, otherwise));

    /// <summary>The slot if the guard holds, and otherwise the text, which is null for an absent variable.</summary>
    private Term ValueOf(Slot slot, int permission)
    {
        if (slot.Owner != SlotOwner.Operation)
        {
            return slot.Owner != SlotOwner.Target || Carries(slot.Key) ? new(Formula.True, null, slot) : new(Formula.False, null);
        }

        if (!_values.TryGetValue((slot.Key, permission), out var term))
        {
            var value = RequestSlots.ValueFor(slot.Key, operation, further ?? operation.Permissions[permission]);
            Slot Open() => new(SlotOwner.Target, slot.Key, value ?? "") { IsRequired = true, Taken = Taken(slot.Key) };

            // Of an operation that the catalog knows nothing about, the evaluator can only guess the service.
            var isGuess = operation.Variables is ["target.*"] && value != operation.Permissions[permission].Name;
            _values[(slot.Key, permission)] = term =
                UnlistedOperation.LeavesOpen(operation, slot.Key) ? new(Formula.True, null, Open()) : isGuess ? new(formulas.Doubt, value, Open()) : new(Formula.False, value);
        }

        return term;
    }
}
