namespace DisEmulator.Policy;

/// <summary>One of a variable's values, if its guard holds: a known text, or what a slot holds.</summary>
internal readonly record struct Term(Formula Guard, string? Text, Slot? Slot = null);
