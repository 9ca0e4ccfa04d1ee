using System.Runtime.InteropServices;

namespace DisEmulator.Policy;

/// <summary>Makes the formulas of one analysis, flattened and without repeats.</summary>
internal sealed class Formulas
{
    private readonly Dictionary<Atom, Formula> _atoms = [];
    private readonly Dictionary<Formula[], Formula>.AlternateLookup<ReadOnlySpan<Formula>> _conjunctions =
        new Dictionary<Formula[], Formula>(new SameMembers()).GetAlternateLookup<ReadOnlySpan<Formula>>();

    private readonly List<Formula> _scratch = [];
    private int _lastId;

    public Formulas() => Doubt = Of(new UnknownAtom(""));

    /// <summary>
    /// The cloud may differ from the evaluator in what the evaluator does not emulate. While this is false, a formula says
    /// exactly what the evaluator does.
    /// </summary>
    public Formula Doubt { get; }

    public Formula Of(Atom atom) => _atoms.TryGetValue(atom, out var known) ? known : _atoms[atom] = new Formula(_lastId += 2, atom, []);

    /// <summary>What the evaluator takes to be <paramref name="assumed"/>, and the cloud may not.</summary>
    public Formula Doubtful(string text, bool assumed) =>
        assumed ? Any(Doubt.Not, Of(new UnknownAtom(text.ToUpperInvariant()))) : All(Doubt, Of(new UnknownAtom(text.ToUpperInvariant())));

    public Formula Present(Slot slot) => slot.IsRequired ? Formula.True : Of(new TextAtom(slot, "*", IsPattern: true));

    public Formula Is(Slot slot, string text) => slot.Taken?.Contains(text) == true ? Formula.False : Of(new TextAtom(slot, text, IsPattern: false));

    public Formula Fits(Slot slot, string pattern) =>
        !pattern.Contains('*') ? Is(slot, pattern) : pattern.AsSpan().ContainsAnyExcept('*') ? Of(new TextAtom(slot, pattern, IsPattern: true)) : Present(slot);

    public Formula Same(Slot one, Slot other) => one == other ? Present(one) : _atoms.GetValueOrDefault(new SameAtom(other, one)) ?? Of(new SameAtom(one, other));

    public Formula Implies(Formula premise, Formula conclusion) => Any(premise.Not, conclusion);

    public Formula All(params ReadOnlySpan<Formula> members) => Join(members, isAll: true);

    public Formula Any(params ReadOnlySpan<Formula> members) => Join(members, isAll: false).Not;

    public Formula All(IEnumerable<Formula> members) => All([.. members]);

    public Formula Any(IEnumerable<Formula> members) => Any([.. members]);

    /// <summary>The formula with each atom replaced.</summary>
    public Formula Replace(Formula formula, Func<Formula, Formula> replacement, Dictionary<Formula, Formula> done)
    {
        if (!formula.IsPositive)
        {
            return Replace(formula.Not, replacement, done).Not;
        }

        if (!done.TryGetValue(formula, out var result))
        {
            var members = new Formula[formula.Members.Length];
            for (var index = 0; index < members.Length; index++)
            {
                members[index] = Replace(formula.Members[index], replacement, done);
            }

            done[formula] = result = formula.Atom is not null ? replacement(formula) : members.AsSpan().SequenceEqual(formula.Members) ? formula : Join(members, isAll: true);
        }

        return result;
    }

    // All of the members, or else all of their negations.
    private Formula Join(ReadOnlySpan<Formula> members, bool isAll)
    {
        _scratch.Clear();
        foreach (var given in members)
        {
            var member = isAll ? given : given.Not;
            if (member == Formula.False)
            {
                return member;
            }

            if (member is { Atom: null, IsPositive: true })
            {
                _scratch.AddRange(member.Members);
            }
            else
            {
                _scratch.Add(member);
            }
        }

        _scratch.Sort(static (one, other) => one.Id - other.Id);
        var count = 0;
        for (var index = 0; index < _scratch.Count; index++)
        {
            if (count > 0 && _scratch[count - 1] == _scratch[index].Not)
            {
                return Formula.False;
            }

            if (count == 0 || _scratch[count - 1] != _scratch[index])
            {
                _scratch[count++] = _scratch[index];
            }
        }

        if (count < 2)
        {
            return count == 0 ? Formula.True : _scratch[0];
        }

        var sorted = CollectionsMarshal.AsSpan(_scratch)[..count];
        if (!_conjunctions.TryGetValue(sorted, out var known))
        {
            known = new Formula(_lastId += 2, null, sorted.ToArray());
            _conjunctions.Dictionary.Add(known.Members, known);
        }

        return known;
    }

    private sealed class SameMembers : IEqualityComparer<Formula[]>, IAlternateEqualityComparer<ReadOnlySpan<Formula>, Formula[]>
    {
        public bool Equals(Formula[]? x, Formula[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<Formula> alternate, Formula[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(Formula[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<Formula> alternate)
        {
            var hash = default(HashCode);
            foreach (var member in alternate)
            {
                hash.Add(member.Id);
            }

            return hash.ToHashCode();
        }

        public Formula[] Create(ReadOnlySpan<Formula> alternate) => alternate.ToArray();
    }
}
