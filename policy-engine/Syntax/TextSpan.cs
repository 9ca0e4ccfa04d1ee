namespace DisEmulator.Policy;

/// <summary>A stretch of a statement's text, in UTF-16 code units from zero.</summary>
/// <param name="Start">The offset of its first character.</param>
/// <param name="Length">How many characters it covers; zero marks a place where something is missing.</param>
public readonly record struct TextSpan(int Start, int Length)
{
    /// <summary>The offset just past its last character.</summary>
    public int End => Start + Length;

    internal TextSpan Through(TextSpan last) => new(Start, last.End - Start);

    internal string Of(string text) => text.Substring(Start, Length);
}
