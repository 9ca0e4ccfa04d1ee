namespace DisEmulator.Policy;

/// <summary>An atom, its negation, or all or any of other formulas. <see cref="Formulas"/> makes each one once, so equal ones are the same object.</summary>
internal sealed class Formula
{
    /// <summary>Makes an atom, or all of some members, together with its negation.</summary>
    public Formula(int id, Atom? atom, Formula[] members)
    {
        (Id, Atom, Members, IsPositive) = (id, atom, members, true);
        Not = new Formula(this);
    }

    private Formula(Formula positive) =>
        (Id, Atom, Members, Not) = (positive.Id + 1, positive.Atom, Array.ConvertAll(positive.Members, member => member.Not), positive);

    public static Formula True { get; } = new(0, null, []);

    public static Formula False => True.Not;

    /// <summary>Even for a positive formula; its negation has the next number.</summary>
    public int Id { get; }

    public Atom? Atom { get; }

    /// <summary>With an atom, whether it is affirmed. Without one, whether all members must hold, as opposed to any.</summary>
    public bool IsPositive { get; }

    public Formula[] Members { get; }

    public Formula Not { get; }

    public static Formula Of(bool value) => value ? True : False;

    public override int GetHashCode() => Id;

    /// <summary>Each of its atoms, affirmed, once.</summary>
    public IEnumerable<Formula> Atoms()
    {
        HashSet<Formula> seen = [];
        Stack<Formula> open = new([this]);
        while (open.TryPop(out var next))
        {
            var positive = next.IsPositive ? next : next.Not;
            if (!seen.Add(positive))
            {
                continue;
            }

            Array.ForEach(positive.Members, open.Push);
            if (positive.Atom is not null)
            {
                yield return positive;
            }
        }
    }
}
