namespace DisEmulator;

/// <summary>How the emulator learns who is calling.</summary>
public enum Auth
{
    /// <summary>Every signature is verified.</summary>
    Verify,

    /// <summary>The user comes from <c>keyId</c> or the header <c>x-emulator-user</c>, unchecked.</summary>
    Trust,
}
