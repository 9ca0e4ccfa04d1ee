namespace DisEmulator.Policy;

/// <summary>A text that a variable's value must be, start with or end with.</summary>
/// <param name="Variable">The variable's name.</param>
/// <param name="Read">Its reader.</param>
/// <param name="Text">The text.</param>
/// <param name="Cut">Zero for the whole value, the length of a prefix, or minus the length of a suffix.</param>
internal sealed record Clue(string Variable, ReadVariable Read, string Text, int Cut = 0)
{
    /// <summary>The same for all clues that one look-up can check.</summary>
    public string Shelf { get; } = $"{Cut} {Variable}";

    /// <summary>Null for a pattern that is fixed at neither end.</summary>
    public static Clue? Of(string variable, ReadVariable read, string pattern) => pattern.Split('*') switch
    {
        [var whole] => new Clue(variable, read, whole),
        [var prefix, .., var suffix] when suffix.Length > prefix.Length => new Clue(variable, read, suffix, -suffix.Length),
        [{ Length: > 0 } prefix, ..] => new Clue(variable, read, prefix, prefix.Length),
        _ => null,
    };

    /// <summary>The part of a value that this clue is about; all of one that is too short.</summary>
    public ReadOnlySpan<char> PartOf(string value) => Cut == 0 || value.Length <= Math.Abs(Cut) ? value : Cut > 0 ? value.AsSpan(..Cut) : value.AsSpan(value.Length + Cut);
}
