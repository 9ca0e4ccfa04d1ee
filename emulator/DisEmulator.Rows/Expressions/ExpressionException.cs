namespace DisEmulator.Rows.Expressions;

/// <summary>An expression cannot be read, compiled or evaluated. The message is a clause: no capital, no full stop.</summary>
internal sealed class ExpressionException(string message, int? position = null) : Exception(message)
{
    /// <summary>Where in the text the fault begins, counted from 0.</summary>
    public int? Position { get; set; } = position;

    /// <summary>The known name that is nearest to an unknown one.</summary>
    public string? Nearest { get; init; }

    /// <summary>The cloud may well accept the expression: it is the emulator that lacks a function, a type or a pattern.</summary>
    public bool IsUnsupported { get; init; }

    /// <summary>The message with its position and the nearest name.</summary>
    public string Detail => Message + (Position is { } at ? $" at character {at + 1}" : "") + (Nearest is null ? "" : $" (did you mean {Nearest}?)");

    /// <param name="what">Follows "the emulator does not know".</param>
    /// <param name="nearest">A name that it knows.</param>
    public static ExpressionException Unsupported(string what, string? nearest = null) =>
        new($"the emulator does not know {what}") { IsUnsupported = true, Nearest = nearest };

    /// <summary>Gives it this position, unless it has one.</summary>
    public ExpressionException At(int position)
    {
        Position ??= position;
        return this;
    }
}
