namespace DisEmulator.Policy;

/// <summary>A place in a text.</summary>
/// <param name="Line">The line, from 1.</param>
/// <param name="Column">The UTF-16 character within the line, from 1.</param>
public readonly record struct LinePosition(int Line, int Column);
