using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary>The changes of <c>policy diff</c>, for a terminal.</summary>
internal static class DiffText
{
    public const string Undecided = "This could be neither shown nor ruled out: it rests on something that is not emulated, or the search reached its budget.";

    private const int Width = 110;
    private const int MostUnlisted = 12;

    public static void Write(IReadOnlyList<AccessChange> changes, TextWriter output)
    {
        foreach (var (change, previous) in changes.Zip(changes.Prepend(null)))
        {
            Write(change, isRepeat: change.Operations.Count > 1 && previous is not null && Names(previous).SequenceEqual(Names(change)), output);
        }

        output.WriteLine(Summary(changes));
    }

    public static string Summary(IReadOnlyList<AccessChange> changes)
    {
        var (principals, undecided) = (changes.DistinctBy(change => change.Principal).Count(), changes.Count(change => change.IsUndecided));
        return principals == 0 ? "No change in access."
            : $"Access changes for {PolicyCommand.Count(principals, "principal")}."
                + (undecided > 0 ? $" {PolicyCommand.Count(undecided, "change")} {(undecided == 1 ? "is" : "are")} undecided." : "")
                + (changes.Any(change => change.Gains) ? "" : " Nobody gains any.");
    }

    /// <summary>Such as "gains the same 3 operations".</summary>
    public static string Predicate(AccessChange change, bool isRepeat = false)
    {
        var verb = (change.Kind, change.IsUndecided) switch
        {
            (AccessChangeKind.Gained, var isUndecided) => isUndecided ? "may gain" : "gains",
            (AccessChangeKind.Lost, var isUndecided) => isUndecided ? "may lose" : "loses",
            (AccessChangeKind.Changed, _) => "has another condition on",
            _ => "sees no change to",
        };
        var what = change.Operations.Count > 0 ? PolicyCommand.Count(change.Operations.Count, "operation") : "access outside the catalog";
        return $"{verb} {(isRepeat ? "the same " : "")}{what}";
    }

    public static IEnumerable<string> Names(AccessChange change) => change.Operations.Select(operation => operation.Name)
        .Concat(change.Unlisted.Take(MostUnlisted).Select(name => $"({name})"))
        .Concat(change.Unlisted.Count > MostUnlisted ? [$"(and {change.Unlisted.Count - MostUnlisted} more)"] : []);

    /// <summary>Each example as the options of <c>policy check</c>. Where every call of the operations changes, none is needed.</summary>
    public static IEnumerable<(string Way, string Options)> Examples(AccessChange change) =>
        from example in new[] { (Way: "gained", Request: change.GainedExample), (Way: "lost", Request: change.LostExample) }
        where example.Request is not null && (change.Before.Condition ?? change.After.Condition) is not null
        select (example.Way, string.Join(' ', example.Request!.Options().Select(option => $"--{option.Option} {Shell.Quote(option.Value)}")));

    private static void Write(AccessChange change, bool isRepeat, TextWriter output)
    {
        output.WriteLine(PlainText.Escape($"{change.Principal} {Predicate(change, isRepeat)} in {change.Compartment}"));
        if (!isRepeat)
        {
            WriteWrapped(Names(change), output);
        }

        Write("was", change.Before, output);
        Write("now", change.After, output);
        foreach (var (way, options) in Examples(change))
        {
            output.WriteLine(PlainText.Escape($"  {way}, for example: {options}"));
        }

        if (change.IsUndecided)
        {
            output.WriteLine($"  undecided: {Undecided}");
        }

        output.WriteLine();
    }

    private static void Write(string when, Access access, TextWriter output)
    {
        output.WriteLine($"  {when}: {AccessOutput.Describe(access)}");
        foreach (var source in access.Sources)
        {
            output.WriteLine($"       {AccessOutput.Describe(source)}");
        }
    }

    private static void WriteWrapped(IEnumerable<string> names, TextWriter output)
    {
        var line = " ";
        foreach (var name in names)
        {
            if (line.Length + name.Length >= Width)
            {
                output.WriteLine(line);
                line = " ";
            }

            line += $" {PlainText.Escape(name)}";
        }

        output.WriteLine(line);
    }
}
