using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary>The changes of <c>policy diff</c>, as a comment on a pull request. Gains come first.</summary>
internal static class DiffMarkdown
{
    // A comment on GitHub holds 65,536 characters.
    private const int MostCharacters = 60_000;

    public static void Write(IReadOnlyList<AccessChange> changes, TextWriter output)
    {
        var verdict = changes.Any(change => change.GainedExample is not null) ? "This change grants more access"
            : changes.Any(change => change.Gains) ? "This change may grant more access"
            : "This change grants no more access";
        output.WriteLine($"### {verdict}\n\n{DiffText.Summary(changes)}\n");
        var (written, shown) = (0, 0);
        foreach (var item in changes.OrderByDescending(change => change.Gains).Select(Item).TakeWhile(item => (written += item.Length) <= MostCharacters))
        {
            output.Write(item);
            shown++;
        }

        if (shown < changes.Count)
        {
            output.WriteLine($"\nThese are the first {shown} of {changes.Count} changes. `--format json` gives them all.");
        }
    }

    private static string Item(AccessChange change)
    {
        IEnumerable<string> Side(string when, Access access) => access.Sources
            .Select(source => $"  - {Code(source.Text)} in the policy {Code(source.PolicyName)}")
            .Prepend($"- {when}: {(access.Condition is { } condition ? $"only if {Code(condition)}" : AccessOutput.Describe(access))}");
        string[] details =
        [
            $"- {string.Join(", ", DiffText.Names(change).Select(Code))}",
            .. Side("Was", change.Before),
            .. Side("Now", change.After),
            .. DiffText.Examples(change).Select(example => $"- A request that is {example.Way}: {Code($"dis-emulator policy check {example.Options}")}"),
            .. change.IsUndecided ? [$"- Undecided. {DiffText.Undecided}"] : Array.Empty<string>(),
        ];
        return $"- {Code(change.Principal)} **{DiffText.Predicate(change)}** in {Code(change.Compartment)}\n{string.Concat(details.Select(line => $"  {line}\n"))}";
    }

    // Nothing in a code span is markup or a mention, and a fence longer than any run of backticks in it cannot be closed early.
    private static string Code(string text)
    {
        var (line, fence) = (PlainText.Escape(text), "`");
        while (line.Contains(fence, StringComparison.Ordinal))
        {
            fence += "`";
        }

        return fence.Length == 1 ? $"`{line}`" : $"{fence} {line} {fence}";
    }
}
