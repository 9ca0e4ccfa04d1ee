namespace DisEmulator.Rows.Expressions.Syntax;

/// <summary>A part of a syntax tree. <c>Position</c> is where it stands in the text, counted from 0.</summary>
internal abstract record Node(int Position);
