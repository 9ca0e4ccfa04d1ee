namespace DisEmulator.Rows.Flows.Sql;

/// <summary>
/// One query of a plan, whose rows have an order. Its SQL is written last, when it is known which slots are used.
/// Only a stored stage may be read twice.
/// </summary>
internal sealed class Stage
{
    private readonly Func<string> _from;

    private Stage(IReadOnlyList<Slot> slots, int depth, Func<string> from) => (Slots, Depth, _from) = (slots, depth, from);

    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>How many queries are nested in it.</summary>
    public int Depth { get; }

    public bool IsStored => Depth == 0;

    /// <summary>The counter that tells how many rows it has; null if none does.</summary>
    public int? Counter { get; private init; }

    /// <summary>As it stands in a FROM clause.</summary>
    public string From => _from();

    public static Stage Table(string name, Stage content) => new(content.Slots, 0, () => name) { Counter = content.Counter };

    /// <param name="inputs">The stages that it reads.</param>
    /// <param name="passed">Their slots that it passes on.</param>
    /// <param name="made">The slots that it computes.</param>
    /// <param name="clauses">All that follows the word FROM.</param>
    /// <param name="counter">Its counter, if it has as many rows as a counted stage.</param>
    public static Stage Query(IEnumerable<Stage> inputs, IEnumerable<Slot> passed, IReadOnlyList<Slot> made, Func<string> clauses, int? counter = null)
    {
        var kept = passed.Distinct().ToList();
        var depth = inputs.Select(input => input.Depth).DefaultIfEmpty().Max() + 1;
        return new([.. kept, .. made], depth, () => $"(SELECT {SelectList(kept, made)} FROM {clauses()})") { Counter = counter };
    }

    /// <summary>The same rows with further slots.</summary>
    public Stage With(params IReadOnlyList<Slot> made) => made.Count == 0 ? this : new(
        [.. Slots, .. made],
        Depth + 1,
        () => made.Any(slot => slot.IsUsed) ? $"(SELECT {SelectList(Slots, made)} FROM {From})" : From)
    { Counter = Counter };

    /// <summary>The same rows, of which later stages carry only these slots.</summary>
    public Stage Keeping(IEnumerable<Slot> slots) => new([.. slots.Distinct()], Depth, _from) { Counter = Counter };

    /// <summary>The same rows in another order.</summary>
    public Stage OrderedBy(string keys) => Query([this], Slots, [], () => $"{From} ORDER BY {keys}", Counter);

    private static string SelectList(IEnumerable<Slot> passed, IEnumerable<Slot> made) => string.Join(", ", passed
        .Where(slot => slot.IsUsed)
        .Select(slot => slot.Name)
        .Concat(made.Where(slot => slot.IsUsed).Select(slot => $"{slot.Definition} AS {slot.Name}"))
        .DefaultIfEmpty("NULL AS nothing"));
}
