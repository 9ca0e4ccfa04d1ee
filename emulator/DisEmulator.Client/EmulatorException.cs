namespace DisEmulator;

/// <summary>The emulator cannot do what was asked, such as start. The message says why, and what to do about it.</summary>
/// <param name="message">Fit to show to a person.</param>
/// <param name="innerException">The failure underneath, if there was one.</param>
public sealed class EmulatorException(string message, Exception? innerException = null) : Exception(message, innerException);
